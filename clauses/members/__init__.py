"""The design check of a member: methods, limits and the rules that keep a result safe."""
