# The manifest from which the setup page registers the GitHub App. Editing it later does not change a registered App.
name: castwise
description: Reviews C and C++ pull requests for aliasing, pointer, enum and MISRA C 11.x faults on every target you declare.
# The App's home page, which GitHub requires. Put your own here.
url: https://github.com
# Only the account that registers the App can install it.
public: false

default_events:
  - pull_request
  # Replies to castwise's comments: `/castwise dismiss` and `/castwise reopen`.
  - pull_request_review_comment
  - check_run
  - check_suite
  - merge_group
  # Optional. castwise reads the default branch ahead of time, so that reviews are faster.
  - push

default_permissions:
  # The check run.
  checks: write
  # Sources and the config. With `write`, castwise also resolves the threads of mended findings; it never writes code.
  contents: read
  # Without it, GitHub sends no merge_group event.
  merge_queues: read
  # Every App has it. It tells who may write to the repository, and so dismiss a finding.
  metadata: read
  # The review.
  pull_requests: write
