-- Random. Roblox documents that equal seeds give equal numbers, not which numbers; these come from sfc32.
local userdata = require("../../tools/lune/userdata")

local WORD = 2 ^ 32

local function fromState(a: number, b: number, c: number, counter: number): any
	local function nextWord(): number
		local word = (a + b + counter) % WORD
		counter = (counter + 1) % WORD
		a = bit32.bxor(b, bit32.rshift(b, 9))
		b = (c + bit32.lshift(c, 3)) % WORD
		c = (bit32.lrotate(c, 21) + word) % WORD
		return word
	end
	local function nextFraction(): number
		return (nextWord() // 32 * 2 ^ 26 + nextWord() // 64) / 2 ^ 53
	end
	local function nextInteger(_, min: number, max: number): number
		min, max = math.modf(min), math.modf(max)
		if min > max then
			error("invalid argument #2 to 'NextInteger' (interval is empty)", 2)
		end
		return min + math.floor(nextFraction() * (max - min + 1))
	end

	return userdata.record("Random", {
		NextInteger = nextInteger,
		NextNumber = function(_, min: number?, max: number?): number
			return if min and max then min + nextFraction() * (max - min) else nextFraction()
		end,
		Shuffle = function(_, list: { any })
			for index = #list, 2, -1 do
				local other = nextInteger(nil, 1, index)
				list[index], list[other] = list[other], list[index]
			end
		end,
		Clone = function(): any
			return fromState(a, b, c, counter)
		end,
	})
end

return table.freeze({
	new = function(seed: number?): any
		local whole = math.floor(seed or math.random() * 2 ^ 53)
		local random = fromState(0, whole % WORD, whole // WORD % WORD, 1)
		-- Close seeds give close first words until the state has been stirred.
		for _ = 1, 8 do
			random:NextNumber()
		end
		return random
	end,
})
