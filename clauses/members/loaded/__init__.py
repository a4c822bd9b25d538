"""Designs a member from its spans and loads.

Each station of each load case becomes a member with given demands. Those are screened as arrays by the ordinary
checks, and each check's governing case is then worked out in full.
"""
