- id: castwise
  name: castwise
  description: Reports the aliasing, pointer, enum and MISRA C 11.x faults that the staged change brings in.
  entry: castwise review --staged
  language: node
  files: '(?i)\.(c|h|cc|cpp|cxx|c\+\+|ino|hh|hpp|hxx|h\+\+|ipp|tpp|tcc|inl|inc|def)$|^\.github/castwise\.ya?ml$'
  pass_filenames: false
  stages: [pre-commit]

- id: castwise-check
  name: castwise (whole files)
  description: Reports every such fault in the given files, old ones too. This is the one for `pre-commit run --all-files`.
  entry: castwise check
  language: node
  files: '(?i)\.(c|h|cc|cpp|cxx|c\+\+|ino|hh|hpp|hxx|h\+\+|ipp|tpp|tcc|inl)$'
  require_serial: true
