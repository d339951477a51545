local ReplicatedStorage = game:GetService("ReplicatedStorage")
local Arena = require(ReplicatedStorage.Arena)
local Kit = require(ReplicatedStorage.AttributeKit)

local TRAP_RADIUS, REVIVAL_SECONDS = 4.5, 3

local data = Arena.Data
local world = Kit.CombatWorld.new()
Kit.CombatLog.new(world).LineAdded:Connect(print)

local dummy = world:AddUnit(workspace.Dummy, data.Units.Dummy)
dummy.Died:Connect(function()
	task.wait(REVIVAL_SECONDS)
	dummy:Revive()
end)

-- The client only asks. The unit is found from the player, and UseSkill checks all the rest.
ReplicatedStorage.Arena.UseSkill.OnServerEvent:Connect(function(player, skill, target)
	local unit = player.Character and world:GetUnit(player.Character)
	if unit then
		unit:UseSkill(skill, target)
	end
end)

-- A trap has no attacker, so its effect has no source.
world:BindPlayers(data.Units.Player, function(unit)
	local watcher = task.spawn(function()
		while task.wait(0.25) do
			local distance = (unit.Instance:GetPivot().Position - workspace.Trap.Position).Magnitude
			if distance < TRAP_RADIUS and unit:GetStacks("Burning") == 0 then
				unit:ApplyEffect(data.Effects.Burning)
			end
		end
	end)
	return function()
		task.cancel(watcher)
	end
end)
