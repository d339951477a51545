-- Random: PCG32, seeded as Luau's math.random is, which gives Roblox's own numbers.
local coercion = require("./coercion")
local roblox = require("@lune/roblox")
local userdata = require("../lune/userdata")

local WORD, HALF_WORD = 2 ^ 32, 2 ^ 16
local MULTIPLIER_HIGH, MULTIPLIER_LOW, INCREMENT = 0x5851F42D, 0x4C957F2D, 105
local LARGEST_SEED = 2 ^ 53 - 1

local float32 = coercion.toFloat32

-- The high and low words of a * b + addend, by halves, since a double cannot hold 64 bits.
local function multiply(a: number, b: number, addend: number): (number, number)
	local lower = a * (b % HALF_WORD) + addend
	local upper = a * (b // HALF_WORD) + lower // HALF_WORD
	return upper // HALF_WORD, upper % HALF_WORD * HALF_WORD + lower % HALF_WORD
end

local function advance(high: number, low: number): (number, number)
	local carry, nextLow = multiply(low, MULTIPLIER_LOW, INCREMENT)
	local _, partial = multiply(low, MULTIPLIER_HIGH, carry)
	local _, nextHigh = multiply(high, MULTIPLIER_LOW, partial)
	return nextHigh, nextLow
end

local function fromState(high: number, low: number): any
	local function nextWord(): number
		local mixedHigh = bit32.bxor(high, bit32.rshift(high, 18))
		local mixedLow = bit32.bxor(low, bit32.rshift(low, 18), bit32.lshift(high, 14))
		local word = bit32.bor(bit32.rshift(mixedLow, 27), bit32.lshift(mixedHigh, 5))
		local rotation = bit32.rshift(high, 27)
		high, low = advance(high, low)
		return bit32.rrotate(word, rotation)
	end

	local function nextBelow(count: number): number
		if count <= WORD then
			return (multiply(nextWord(), count, 0))
		end
		local drawnLow, drawnHigh = nextWord(), nextWord()
		return drawnHigh * (count // WORD) + multiply(drawnLow, count // WORD, 0) + multiply(drawnHigh, count % WORD, 0)
	end

	return userdata.record("Random", {
		NextInteger = function(_, a: number, b: number): number
			a, b = coercion.truncate(a, 64), coercion.truncate(b, 64)
			return math.min(a, b) + nextBelow(math.abs(b - a) + 1)
		end,
		NextNumber = function(_, a: number?, b: number?): number
			local fraction = (nextWord() + nextWord() * WORD) / WORD ^ 2
			return if a and b then math.min(a, b) * (1 - fraction) + math.max(a, b) * fraction else fraction
		end,
		NextUnitVector = function(): any
			local angle = float32(float32(nextWord() / WORD) * float32(2 * math.pi))
			local z = float32(nextWord() / WORD * 2 - 1)
			local radius = math.sqrt(1 - z * z)
			return roblox.Vector3.new(radius * math.cos(angle), radius * math.sin(angle), z)
		end,
		Shuffle = function(_, list: { any })
			for index = 1, rawlen(list) do
				if rawget(list, index) == nil then
					error("Attempted to shuffle table containing nil values", 2)
				end
			end
			for index = rawlen(list), 2, -1 do
				local other = 1 + nextBelow(index)
				list[index], list[other] = list[other], list[index]
			end
		end,
		Clone = function(): any
			return fromState(high, low)
		end,
	})
end

return table.freeze({
	new = function(seed: number?): any
		local whole = math.modf(seed or math.random() * LARGEST_SEED)
		whole = if math.abs(whole) <= LARGEST_SEED then whole else 0
		local low = whole % WORD + INCREMENT
		return fromState(advance((whole // WORD + low // WORD) % WORD, low % WORD))
	end,
})
