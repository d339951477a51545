--!strict
-- Hooks in every phase. Each records the hit that it is given, and nothing of what it does.
local roster = require(script.Parent.Parent.roster)
local show = require(script.Parent.Parent.record.show)
local types = require(script.Parent.Parent.types)

type Fight = types.Fight
type Fighter = types.Fighter

type Act = { name: string, weight: number, uses: number, run: (hit: any, fight: Fight) -> () }

local PHASES = { "Precheck", "Accuracy", "Damage", "Modifiers", "Finalize" }

-- stylua: ignore
local ACTS: { Act } = {
	{ name = "watch", weight = 2, uses = 8, run = function() end },
	{ name = "cap", weight = 3, uses = 6, run = function(hit)
		for damageType, amount in hit.Amounts do
			hit.Amounts[damageType] = math.min(amount, 6.5)
		end
	end },
	{ name = "add ice", weight = 2, uses = 6, run = function(hit)
		hit.Amounts.Ice = (hit.Amounts.Ice or 0) + 2.2
	end },
	{ name = "cancel", weight = 2, uses = 2, run = function(hit)
		hit.Outcome = "Cancelled"
	end },
	{ name = "let through", weight = 1, uses = 6, run = function(hit)
		hit.Outcome = if hit.Outcome == "Dead" then "Dead" else "Hit"
	end },
	{ name = "spoil", weight = 1, uses = 2, run = function(hit)
		hit.Amounts.Fire, hit.Dealt = -1, 99
	end },
	{ name = "throw", weight = 2, uses = 2, run = function(hit)
		hit.Amounts.Fire, hit.Outcome = 500, "Missed"
		error("thrown on purpose")
	end },
	{ name = "hit back", weight = 2, uses = 3, run = function(hit, fight)
		fight.world:Damage({ Source = hit.Target, Target = hit.Source or hit.Target, Amount = 4 })
	end },
	{ name = "hit again", weight = 1, uses = 10, run = function(hit, fight)
		fight.world:Damage({ Source = hit.Source, Target = hit.Target, Amount = 1.5, Type = "Fire" })
	end },
	{ name = "shield", weight = 1, uses = 2, run = function(hit)
		hit.Target:AddShield({ Amount = 6, Duration = 1 })
	end },
	{ name = "dispel", weight = 1, uses = 4, run = function(hit)
		hit.Target:RemoveEffect(hit.Cause or "Might")
	end },
	{ name = "kill target", weight = 1, uses = 1, run = function(hit)
		hit.Target:Kill(hit.Source)
	end },
	{ name = "kill source", weight = 1, uses = 1, run = function(hit)
		(hit.Source or hit.Target):Kill()
	end },
	{ name = "destroy target", weight = 1, uses = 1, run = function(hit)
		hit.Target:Destroy()
	end },
	{ name = "destroy source", weight = 1, uses = 1, run = function(hit)
		(hit.Source or hit.Target):Destroy()
	end },
}

-- stylua: ignore
local YIELD: Act = { name = "yield", weight = 1, uses = 2, run = function()
	task.wait()
end }

local function addHook(fight: Fight, fighter: Fighter)
	local dice = fight.dice
	local act = if dice.chance(0.1) then YIELD else dice.weighted(ACTS)
	local phase, usesLeft = dice.pick(PHASES), act.uses
	local connection: any

	local function hook(hit: types.Hit)
		fight.trace.note("hook", `{phase}, {act.name}: {show.value(hit)}`)
		usesLeft -= 1
		if usesLeft == 0 then
			connection:Disconnect()
		end
		act.run(hit, fight)
	end
	show.name(hook, `<{act.name}>`)

	if dice.chance(0.4) then
		connection = fight.trace.call(fight.world, "AddHook", phase, hook)
	else
		connection = fight.trace.call(fighter.unit, "AddHook", dice.pick({ "Incoming", "Outgoing" }), phase, hook)
	end
	roster.keep(fight, connection)
end

return { { weight = 12, play = addHook } } :: { types.Move }
