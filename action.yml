name: castwise
description: Review C and C++ changes for aliasing, pointer, enum and MISRA C 11.x faults on every target you declare.
branding:
  icon: cpu
  color: orange

inputs:
  token:
    description: Reads the pull request and posts the review. With a read-only one, findings become workflow annotations.
    default: ${{ github.token }}
  fail-on:
    description: The level at which a new finding fails the step (error, warning, note or never). By default the config's.
    default: ""

runs:
  using: composite
  steps:
    - name: Build castwise
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --ignore-scripts --no-audit --no-fund && npm run bundle

    # Every value comes in through the environment, where the shell cannot take it for a command.
    - name: Review the change
      shell: bash
      env:
        GITHUB_TOKEN: ${{ inputs.token }}
        FAIL_ON: ${{ inputs.fail-on }}
        PULL_NUMBER: ${{ github.event.pull_request.number }}
        BASE_SHA: ${{ github.event.merge_group.base_sha || github.event.before }}
      run: |
        review=(node "$GITHUB_ACTION_PATH/dist/castwise.js" review ${FAIL_ON:+--fail-on "$FAIL_ON"})
        if [ -n "$PULL_NUMBER" ]; then
          "${review[@]}" --pr "$GITHUB_REPOSITORY#$PULL_NUMBER" --post
        elif [[ $BASE_SHA =~ [1-9a-f] ]]; then
          "${review[@]}" --base "$BASE_SHA" --format github
        else
          "${review[@]}" --format github
        fi
