# The globals that Roblox adds to Luau's own, as far as the linted files use them.
globals:
  game:
    any: true
  Instance:
    any: true
  Random:
    any: true
  script:
    any: true
  shared:
    any: true
  task:
    any: true
  time:
    any: true
  Vector3:
    any: true
  workspace:
    any: true
