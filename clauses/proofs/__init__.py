"""Proofs about clauses: where they jump, and whether they have one real value throughout their domain."""
