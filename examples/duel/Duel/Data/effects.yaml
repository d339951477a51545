Charge:
  Duration: 1
  DamageModifiers:
    - { Direction: Outgoing, Percent: 1 }

Stun:
  Duration: 1
  Tags: [Stunned]
