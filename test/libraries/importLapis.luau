-- The npm package takes its Promise from roblox-ts's runtime, so only that can import it.
local runtime = require(game:GetService("ReplicatedStorage").rbxts_include.RuntimeLib)

return runtime.import(script, script.out)
