"""What every structure is built from: `Problem`, keys, catalogs, figures and the registry."""
