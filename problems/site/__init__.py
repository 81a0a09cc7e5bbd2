"""What the structures of one job share: soil, hazards, editions and prices."""
