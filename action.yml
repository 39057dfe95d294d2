name: Batten diff
description: Compare two fonts or two folders of fonts, and add what changed to the job's summary
inputs:
  before: { description: The font or folder from before, required: true }
  after: { description: The one from after, required: true }
  accept: { description: A file of changes that are meant }
  skip: { description: "Kinds of change to leave out, such as hinting,tables" }
  report: { description: The folder for the reports, default: batten-report }
  fail: { description: Whether differences fail the step, default: "true" }
outputs:
  equal:
    description: true or false
    value: ${{ steps.diff.outputs.equal }}
runs:
  using: composite
  steps:
    - id: diff
      shell: bash
      run: '"$GITHUB_ACTION_PATH/tools/action"'
      env:
        BEFORE: ${{ inputs.before }}
        AFTER: ${{ inputs.after }}
        ACCEPT: ${{ inputs.accept }}
        SKIP: ${{ inputs.skip }}
        REPORT: ${{ inputs.report }}
        FAIL: ${{ inputs.fail }}
