-- What the server and the clients share: the cues and the data.
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local Kit = require(ReplicatedStorage.AttributeKit)

local function bodyOf(target: Instance): Instance?
	return if target:IsA("Model") then target.PrimaryPart else target
end

local Flames = Kit.defineCue({
	Id = "Flames",
	Create = function()
		return Instance.new("Fire")
	end,
	Play = function(fire, target)
		fire.Parent = bodyOf(target)
	end,
})

local DamageNumber = Kit.defineCue({
	Id = "DamageNumber",
	Duration = 0.45,
	Create = function()
		local billboard = Instance.new("BillboardGui")
		billboard.Size = UDim2.fromScale(3, 2)
		billboard.StudsOffset = Vector3.new(0, 5.5, 0)
		local label = Instance.new("TextLabel")
		label.Size = UDim2.fromScale(1, 1)
		label.BackgroundTransparency = 1
		label.TextColor3 = Color3.new(1, 0.9, 0.3)
		label.TextScaled = true
		label.Parent = billboard
		return billboard
	end,
	Play = function(billboard, target, hit: Kit.HitCueData)
		billboard.TextLabel.Text = `{math.round(hit.Dealt)}{if hit.Critical then "!" else ""}`
		billboard.Parent = bodyOf(target)
	end,
})

local cues = { Flames, DamageNumber }

return { Cues = cues, Data = Kit.loadCombatData(script:WaitForChild("Data"), { Cues = cues }) }
