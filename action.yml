name: ignoresync
description: Installs git ignoresync, and pulls the repository's ignored files.

inputs:
  credential:
    description: The Credential, from a secret. Several are separated by commas.
    required: true
  working-directory:
    description: The checkout to pull into.
    default: .
  paths:
    description: The files or folders to pull, one a line. By default, all of them.
    default: ""

runs:
  using: composite
  steps:
    - name: Install ignoresync and pull
      shell: bash
      env:
        INPUT_CREDENTIAL: ${{ inputs.credential }}
        INPUT_DIRECTORY: ${{ inputs.working-directory }}
        INPUT_PATHS: ${{ inputs.paths }}
      run: sh "$GITHUB_ACTION_PATH/installer/action.sh"
