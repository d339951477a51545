--!strict
-- A fight's own choices, apart from the world's rolls.
export type Dice = {
	chance: (probability: number) -> boolean,
	whole: (least: number, most: number) -> number,
	pick: <T>(list: { T }) -> T,
	maybe: <T>(probability: number, value: T) -> T?,
	weighted: <T>(list: { T & { weight: number } }) -> T,
	amount: (most: number) -> number,
	time: (most: number) -> number,
}

local function new(seed: number): Dice
	local random = Random.new(seed)
	local dice = {}

	function dice.chance(probability: number): boolean
		return random:NextNumber() < probability
	end

	function dice.whole(least: number, most: number): number
		return random:NextInteger(least, most)
	end

	function dice.pick<T>(list: { T }): T
		return list[dice.whole(1, #list)]
	end

	function dice.maybe<T>(probability: number, value: T): T?
		return if dice.chance(probability) then value else nil
	end

	function dice.weighted<T>(list: { T & { weight: number } }): T
		local total = 0
		for _, entry in list do
			total += entry.weight
		end
		local left = dice.whole(1, total)
		for _, entry in list do
			left -= entry.weight
			if left <= 0 then
				return entry
			end
		end
		error("the weights must be whole numbers")
	end

	-- Mostly whole, and otherwise in tenths, whose sums depend on their order.
	function dice.amount(most: number): number
		return if dice.chance(0.7) then dice.whole(1, most) else dice.whole(1, most * 10) / 10
	end

	-- Mostly in quarters, so that timers tie.
	function dice.time(most: number): number
		return if dice.chance(0.8) then dice.whole(1, most * 4) / 4 else dice.whole(1, most * 100) / 100
	end

	return dice
end

return { new = new }
