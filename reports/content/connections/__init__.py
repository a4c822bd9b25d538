"""What a report shows of a connection, besides all that it shares with a member."""
