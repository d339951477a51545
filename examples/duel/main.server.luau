local ReplicatedStorage = game:GetService("ReplicatedStorage")
local ServerStorage = game:GetService("ServerStorage")
local Duel = require(ServerStorage.Duel)
local Kit = require(ReplicatedStorage.AttributeKit)

local NARRATED_SEED, DUELS = 1, 3000
-- The knight wins only if all three Charges succeed and both Stuns fail.
local EXACT_WIN_RATE = 0.7 ^ 3 * 0.8 ^ 2

local function bar(pool: Kit.Pool): string
	local filled = math.ceil(pool:GetFraction() * 10)
	return `[{string.rep("#", filled)}{string.rep(".", 10 - filled)}] {pool}`
end

local duel = Duel.new(NARRATED_SEED)
local log = Kit.CombatLog.new(duel.World)
local knight, orc = duel.Knight.Stats.Pools, duel.Orc.Stats.Pools
local turn = 0
repeat
	turn += 1
	duel.playTurn()
	print(`Turn {turn}: {table.concat(log:GetLines(), " ")}`)
	print(`  Knight {bar(knight.Health)} {bar(knight.Shield)}   Orc {bar(orc.Health)}`)
	log:Clear()
until duel.isOver()
duel.World:Destroy()

print("\nThe orc's health by turn:")
print(`  no Charge, no Stun:       {table.concat(Duel.rehearse(false, false), " ")}`)
print(`  every Charge, no Stun:    {table.concat(Duel.rehearse(true, false), " ")}`)
print(`  every Charge, first Stun: {table.concat(Duel.rehearse(true, true), " ")}`)

local wins = 0
for seed = 1, DUELS do
	local trial = Duel.new(seed)
	repeat
		trial.playTurn()
	until trial.isOver()
	wins += if trial.Orc:IsDead() then 1 else 0
	trial.World:Destroy()
	if seed % 100 == 0 then
		task.wait()
	end
end
print(
	string.format(
		"\nThe knight won %.3f%% of %d duels; the exact rate is %.3f%%.",
		wins / DUELS * 100,
		DUELS,
		EXACT_WIN_RATE * 100
	)
)
