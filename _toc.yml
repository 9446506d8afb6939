format: jb-book
root: book/index
parts:
  - caption: The paper
    chapters:
      - file: notebooks/01_setup
      - file: notebooks/02_example
      - file: notebooks/03_converse
      - file: notebooks/04_rcs
      - file: notebooks/05_simulations
  - caption: Going further
    chapters:
      - file: notebooks/06_beyond
      - file: notebooks/07_large_caches
      - file: notebooks/08_real_cache
      - file: book/looking_back
  - caption: Try and check
    chapters:
      - file: book/playground
      - file: book/files
      - file: book/protection
      - file: book/reproduction
  - caption: Manual
    chapters:
      - file: book/running
      - file: book/notation
      - file: book/api
      - file: book/formats
      - file: book/methods
      - file: book/speed
      - file: book/changing
      - file: book/references
