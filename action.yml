name: Hunch
description: Comments on a new issue with the files that its fix will probably touch, and labels it.
branding:
  icon: crosshair
  color: purple

inputs:
  github-token:
    description: The workflow's own token. Only comments by github-actions[bot] count as Hunch's.
    default: ${{ github.token }}
  time-limit:
    description: Minutes after which Hunch stops and saves its progress. Keep it ten under the job's timeout.
    default: '20'

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v7
      with:
        node-version: 22
        package-manager-cache: false

    - id: keys
      name: Name the caches
      shell: bash
      working-directory: ${{ github.action_path }}
      run: |
        source=$(find package-lock.json src data -type f | LC_ALL=C sort | git hash-object --stdin-paths | git hash-object --stdin)
        echo "program=hunch-program-$RUNNER_OS-$RUNNER_ARCH-node22-$source" >> "$GITHUB_OUTPUT"
        echo "index=hunch-index-$(date -u +%F)" >> "$GITHUB_OUTPUT"
        echo "run=$GITHUB_RUN_ID-$GITHUB_RUN_ATTEMPT" >> "$GITHUB_OUTPUT"

    # actions/cache itself saves only when the whole job succeeds.
    - id: program
      uses: actions/cache/restore@v6
      with:
        path: ${{ runner.temp }}/hunch-program
        key: ${{ steps.keys.outputs.program }}

    - name: Build Hunch
      if: steps.program.outputs.cache-hit != 'true'
      shell: bash
      run: |
        rm -rf "$RUNNER_TEMP/hunch-program"
        cp -R "$GITHUB_ACTION_PATH/." "$RUNNER_TEMP/hunch-program"
        cd "$RUNNER_TEMP/hunch-program"
        npm ci --include=dev --no-audit --no-fund
        npm prune --omit=dev --ignore-scripts --no-audit --no-fund

    - if: steps.program.outputs.cache-hit != 'true'
      uses: actions/cache/save@v6
      with:
        path: ${{ runner.temp }}/hunch-program
        key: ${{ steps.keys.outputs.program }}

    - id: index
      uses: actions/cache/restore@v6
      with:
        path: |
          ${{ runner.temp }}/hunch/*
          !${{ runner.temp }}/hunch/state.sqlite*
        key: hunch-index-${{ steps.keys.outputs.run }}
        restore-keys: hunch-index-

    - uses: actions/cache/restore@v6
      with:
        path: ${{ runner.temp }}/hunch/state.sqlite*
        key: hunch-state-${{ steps.keys.outputs.run }}
        restore-keys: hunch-state-

    - id: triage
      name: Triage
      shell: bash
      env:
        GITHUB_TOKEN: ${{ inputs.github-token }}
        HUNCH_DATA_DIR: ${{ runner.temp }}/hunch
        HUNCH_TIME_LIMIT: ${{ inputs.time-limit }}
      run: node "$RUNNER_TEMP/hunch-program/dist/app/action/main.js"

    # Also after a failure: the state then holds the jobs that the next run should finish.
    - if: always() && steps.triage.outcome != 'skipped'
      uses: actions/cache/save@v6
      with:
        path: ${{ runner.temp }}/hunch/state.sqlite*
        key: hunch-state-${{ steps.keys.outputs.run }}

    # The clone and the index are large and can be rebuilt, so a finished index is saved once a day.
    - if: >-
        always() && steps.triage.outcome != 'skipped' &&
        !(steps.triage.outputs.finished && startsWith(steps.index.outputs.cache-matched-key, steps.keys.outputs.index))
      uses: actions/cache/save@v6
      with:
        path: |
          ${{ runner.temp }}/hunch/*
          !${{ runner.temp }}/hunch/state.sqlite*
        key: ${{ steps.triage.outputs.finished && steps.keys.outputs.index || 'hunch-index-partial' }}-${{ steps.keys.outputs.run }}
