-- The date as scripts see it: the real one at the start of the run, and from then on moved by game time.
local dateTime = require("../lune/dateTime")
local scheduler = require("./scheduler")

local EPOCH = os.time()

local clock = { os = table.clone(os), DateTime = table.clone(dateTime) }

-- In Unix seconds.
function clock.now(): number
	return EPOCH + scheduler.now()
end

function clock.os.time(date: any?): number
	return if date == nil then clock.now() // 1 else os.time(date)
end

function clock.os.date(format: string?, time: number?): any
	return os.date(format or "%c", time or clock.now() // 1)
end

function clock.DateTime.now(): any
	return dateTime.fromUnixTimestampMillis(math.round(clock.now() * 1000))
end

table.freeze(clock.os)
table.freeze(clock.DateTime)

return clock
