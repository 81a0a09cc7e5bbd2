"""Reinforced concrete: materials, bars, mats and slabs."""
