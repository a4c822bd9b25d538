"""What a report says of a member with loads: its beam, its forces and reactions, and each check's governing case."""
