"""The shapes, in the groups that equations are written for."""

PLAIN = ("channel", "zed")
LIPPED = ("lipped-channel", "lipped-zed")
EDGE_STIFFENED = (*LIPPED, "hat")
WITH_LIPS = (*EDGE_STIFFENED, "rack")
STANDARD = (*WITH_LIPS, *PLAIN)
STRAP = "strap"
SHAPES = (*STANDARD, "custom", STRAP)

CHANNELS = ("lipped-channel", "channel")
ZEDS = ("lipped-zed", "zed")
SYMMETRIC = ("lipped-channel", "channel", "hat", "rack")
# Properties that are given without a shape are those of a section symmetric about x.
SYMMETRIC_OR_UNNAMED = (*SYMMETRIC, None)
