"""AISC 360-16, Specification for Structural Steel Buildings. Sections are rows of `components.steel.SHAPES`."""
