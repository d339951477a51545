-- Follows a page's server code. It makes something for an interface to show, and lends the client the means to change it.
local world = Kit.CombatWorld.new()
local boss = Instance.new("Model", workspace)
boss.Name = "Boss"
local unit, loot = world:AddUnit(boss, Hero), Kit.Attribute.new(boss, "Loot", { Gold = 5 })

local player = Players:GetPlayers()[1] or Players.PlayerAdded:Wait()
task.wait()
shared.Headless.GlobalsOf(player).shared.Server = {
	Counts = shared.Headless.Counts,
	Change = function()
		world:Damage({ Target = unit, Amount = 30 })
		loot.Value = { Gold = loot.Value.Gold + 1 }
	end,
}
