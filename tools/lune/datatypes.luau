-- Roblox's datatypes as globals: Lune's own, and the two storable ones that it lacks.
local roblox = require("@lune/roblox")
local userdata = require("./userdata")

local FROM_LUNE = [[
	Axes BrickColor CFrame Color3 ColorSequence ColorSequenceKeypoint Content Enum Faces Font NumberRange
	NumberSequence NumberSequenceKeypoint PhysicalProperties Ray Rect Region3 Region3int16 UDim UDim2 Vector2
	Vector2int16 Vector3 Vector3int16
]]
local FIRST_MILLISECOND, LAST_MILLISECOND = -17987443200000, 253402300799999

local datatypes: { [string]: any } = { typeof = userdata.typeof }
for name in string.gmatch(FROM_LUNE, "%w+") do
	datatypes[name] = (roblox :: any)[name]
end

local function toFloat32(value: number): number
	return (string.unpack("f", string.pack("f", value)))
end

local function haveSameText(a: any, b: any): boolean
	return tostring(a) == tostring(b)
end

local function fromUnixTimestampMillis(milliseconds: number): any
	if not (milliseconds >= FIRST_MILLISECOND and milliseconds <= LAST_MILLISECOND) then
		error(`UnixTimestampMillis should be between {FIRST_MILLISECOND} and {LAST_MILLISECOND}`, 2)
	end
	local whole = math.modf(milliseconds)
	return userdata.record("DateTime", { UnixTimestampMillis = whole, UnixTimestamp = whole // 1000 }, {
		__eq = haveSameText,
		__tostring = function(): string
			return string.format("%d", whole)
		end,
	})
end

datatypes.DateTime = table.freeze({
	fromUnixTimestampMillis = fromUnixTimestampMillis,
	fromUnixTimestamp = function(seconds: number): any
		return fromUnixTimestampMillis(seconds * 1000)
	end,
	now = function(): any
		return fromUnixTimestampMillis(os.time() * 1000)
	end,
})

datatypes.TweenInfo = table.freeze({
	new = function(
		time: number?,
		style: any,
		direction: any,
		repeats: number?,
		reverses: boolean?,
		delay: number?
	): any
		local info = {
			Time = toFloat32(time or 1),
			EasingStyle = style or roblox.Enum.EasingStyle.Quad,
			EasingDirection = direction or roblox.Enum.EasingDirection.Out,
			RepeatCount = (math.modf(repeats or 0)),
			Reverses = reverses or false,
			DelayTime = toFloat32(delay or 0),
		}
		if
			info.EasingStyle.EnumType ~= roblox.Enum.EasingStyle
			or info.EasingDirection.EnumType ~= roblox.Enum.EasingDirection
		then
			error("TweenInfo.new expects an Enum.EasingStyle and an Enum.EasingDirection", 2)
		end
		return userdata.record("TweenInfo", info, {
			__eq = haveSameText,
			__tostring = function(): string
				return `Time:{info.Time} DelayTime:{info.DelayTime} RepeatCount:{info.RepeatCount} Reverses:{info.Reverses}`
					.. ` EasingDirection:{info.EasingDirection.Name} EasingStyle:{info.EasingStyle.Name}`
			end,
		})
	end,
})

return datatypes
