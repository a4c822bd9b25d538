"""Cross-sections: outlines, names, properties and finite strip buckling."""
