"""Each group of commands with its options. These import nothing heavy, so that `--help` is quick."""
