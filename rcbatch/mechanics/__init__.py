"""Numerics that know no code clause."""
