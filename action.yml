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
  include:
    description: Folders with headers that are not in the repository, such as an SDK or generated ones. One to a line.
    default: ""
  learn:
    description: Whether a push to the default branch also checks the whole commit, so that pull requests against it are reviewed faster.
    default: "true"

runs:
  using: composite
  steps:
    - name: Name the cache
      id: build
      shell: bash
      working-directory: ${{ github.action_path }}
      run: node scripts/action.mjs key >>"$GITHUB_OUTPUT"

    - name: Restore castwise
      id: restore
      uses: actions/cache/restore@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
      continue-on-error: true
      with:
        key: ${{ steps.build.outputs.key }}
        path: |
          ${{ steps.build.outputs.root }}/dist
          ${{ steps.build.outputs.root }}/node_modules

    - name: Build castwise
      if: steps.restore.outputs.cache-hit != 'true'
      shell: bash
      working-directory: ${{ github.action_path }}
      run: node scripts/action.mjs build

    # Saved here and not after the job, which would save nothing when the review fails.
    - name: Save castwise
      if: steps.restore.outputs.cache-hit != 'true'
      uses: actions/cache/save@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
      continue-on-error: true
      with:
        key: ${{ steps.build.outputs.key }}
        path: |
          ${{ steps.build.outputs.root }}/dist
          ${{ steps.build.outputs.root }}/node_modules

    - name: Restore the store
      uses: actions/cache/restore@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
      continue-on-error: true
      with:
        key: store-${{ steps.build.outputs.key }}-${{ github.run_id }}-${{ github.run_attempt }}
        restore-keys: store-${{ steps.build.outputs.key }}-
        path: ${{ runner.temp }}/castwise-store

    # Every value comes in through the environment, where the shell cannot take it for a command.
    - name: Review the change
      id: review
      shell: bash
      env:
        GITHUB_TOKEN: ${{ inputs.token }}
        FAIL_ON: ${{ inputs.fail-on }}
        INCLUDE_FOLDERS: ${{ inputs.include }}
        CASTWISE_CACHE_DIR: ${{ runner.temp }}/castwise-store
        GIT_TERMINAL_PROMPT: "0"
        PULL_NUMBER: ${{ github.event.pull_request.number }}
        QUEUE_REF: ${{ github.event.merge_group.head_ref }}
        BASE_SHA: ${{ github.event.merge_group.base_sha || github.event.before }}
      run: |
        review=(node "$GITHUB_ACTION_PATH/dist/castwise.js" review ${FAIL_ON:+--fail-on "$FAIL_ON"})
        while read -r folder; do
          if [ -n "$folder" ]; then review+=(-I "$folder"); fi
        done <<<"${INCLUDE_FOLDERS//$'\r'/}"
        if [ -n "$PULL_NUMBER" ]; then
          "${review[@]}" --pr "$GITHUB_REPOSITORY#$PULL_NUMBER" --post
        elif [[ $BASE_SHA =~ [1-9a-f] ]]; then
          if [ "$(git rev-parse --is-shallow-repository)" = true ]; then
            git fetch --quiet --no-tags --unshallow origin "$(git rev-parse HEAD)" || true
          fi
          # After a force-push the commit before it is on no branch, but GitHub still serves it by its id.
          # If that fails too, castwise says so and reviews more.
          git cat-file -e "$BASE_SHA^{commit}" 2>/dev/null || git fetch --quiet --no-tags origin "$BASE_SHA" || true
          # Only the name of a merge group's branch tells its pull request.
          if [[ $QUEUE_REF =~ /pr-([0-9]+)-[^/]+$ && -n $GITHUB_TOKEN ]]; then
            review+=(--dismissals-from "$GITHUB_REPOSITORY#${BASH_REMATCH[1]}")
          fi
          "${review[@]}" --base "$BASE_SHA" --format github
        else
          "${review[@]}" --format github
        fi

    # Any fork may read a branch's cache, and the store can quote a private SDK. So a public repository keeps it only if
    # the review could read nothing but the commit. A pull request's cache is its own.
    - name: Decide whether the store may be kept
      id: store
      if: ${{ !cancelled() }}
      continue-on-error: true
      shell: bash
      env:
        EVENT: ${{ github.event_name }}
        IS_PRIVATE: ${{ github.event.repository.private }}
        INCLUDE_FOLDERS: ${{ inputs.include }}
      run: |
        if [[ $EVENT = pull_request || $IS_PRIVATE = true ]]; then
          echo kept=true >>"$GITHUB_OUTPUT"
        elif [[ $EVENT = push && -z ${INCLUDE_FOLDERS//[[:space:]]/} ]]; then
          others=$(git ls-files --others --directory --no-empty-directory)
          submodules=$(git ls-files --stage | sed -n '/^160000/p')
          if [ -z "$others$submodules" ]; then echo kept=true >>"$GITHUB_OUTPUT"; fi
        fi

    # A step of its own, so that it neither holds up the findings nor fails the job. Its settings must be the review's.
    - name: Learn the default branch
      id: learn
      if: >-
        ${{ !cancelled() && inputs.learn == 'true' && steps.store.outputs.kept == 'true' && github.event_name == 'push'
        && github.ref == format('refs/heads/{0}', github.event.repository.default_branch) }}
      continue-on-error: true
      shell: bash
      env:
        FAIL_ON: ${{ inputs.fail-on }}
        INCLUDE_FOLDERS: ${{ inputs.include }}
        CASTWISE_CACHE_DIR: ${{ runner.temp }}/castwise-store
        GIT_TERMINAL_PROMPT: "0"
      run: |
        review=(node "$GITHUB_ACTION_PATH/dist/castwise.js" review ${FAIL_ON:+--fail-on "$FAIL_ON"})
        while read -r folder; do
          if [ -n "$folder" ]; then review+=(-I "$folder"); fi
        done <<<"${INCLUDE_FOLDERS//$'\r'/}"
        "${review[@]}" --base HEAD --learn >/dev/null

    - name: Save the store
      if: ${{ !cancelled() && steps.store.outputs.kept == 'true' }}
      uses: actions/cache/save@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
      continue-on-error: true
      with:
        key: store-${{ steps.build.outputs.key }}-${{ github.run_id }}-${{ github.run_attempt }}
        path: ${{ runner.temp }}/castwise-store
