-- Runs a program against a stand-in for OpenOS and the Computronics sound card, on a simulated
-- clock. Anything that the card would refuse or get wrong is an error.
--
--   lua5.3 stand-in-card.lua [NAME=NUMBER...] PROGRAM [ARGUMENT...]
--
-- It prints a line for each thing that is heard, and then a summary:
--   note MS CHANNEL HZ              A channel is opened.
--   level MS CHANNEL HZ MODE LEVEL  A channel's envelope times its volume, once every `probe` ms.
--   total NAME NUMBER

local settings = {
  channels = 8,
  instructions = 1024,
  delays = 5000,
  card = 1, -- 0 for a computer without one.
  probe = 0,
  key = math.huge, -- The times at which a key is pressed, and at which the power fails.
  outage = math.huge,
}
local arguments = { ... }

while arguments[1]:find("=") do
  local name, value = table.remove(arguments, 1):match("(%a+)=(%d+)")

  settings[name] = tonumber(value)
end

local TICK_MS = 50
local totals = { heard = 0, gaps = 0, refusals = 0, memory = 0, sounding = 0 }
local now, finish = 0, 0
local queue, queueMs, slot, slotMs = {}, 0, nil, 0
local channels = {}

-- The program may catch errors, so a fault ends the whole process.
local exit = os.exit

local function check(condition, fault)
  if not condition then
    io.stderr:write("stand-in card: ", fault, "\n")
    exit(99)
  end
end

-- An earlier program has left every channel sounding.
for i = 1, settings.channels do
  channels[i] = { isOpen = true, hz = 1, mode = -1, volume = 0.1, level = 1, age = 0 }
end

---- Sound -----------------------------------------------------------------------------------------

local function getLevel(channel, ms)
  local envelope = channel.envelope
  local age = channel.age + ms

  if not envelope then
    return channel.isOpen and 1 or 0
  elseif not channel.isOpen then
    return envelope.release == 0 and 0
      or math.max(channel.level - age * envelope.sustain / envelope.release, 0)
  elseif age < envelope.attack then
    return age / envelope.attack
  elseif age < envelope.attack + envelope.decay then
    return 1 + (envelope.sustain - 1) * (age - envelope.attack) / envelope.decay
  end

  return envelope.sustain
end

local perform = {}

function perform.open(channel, number)
  channel.isOpen, channel.age, channel.mustOpen = true, 0, false
  print(("note %d %d %g"):format(totals.heard, number, channel.hz))
end

function perform.close(channel)
  channel.level, channel.isOpen, channel.age = getLevel(channel, 0), false, 0
end

function perform.setWave(channel, _, mode)
  check(mode == -1 or mode >= 1 and mode <= 4, "unknown mode")
  channel.mode = mode
end

function perform.setFrequency(channel, _, hz)
  channel.hz = hz
end

function perform.setVolume(channel, _, volume)
  channel.volume = math.min(math.max(volume, 0), 1)
end

function perform.setADSR(channel, _, attack, decay, sustain, release)
  check(attack == 0 or decay >= 1, "an attack without a decay")
  check(sustain > 0 or release == 0, "a release that never ends")
  check(sustain <= 1, "a sustain above 1")
  channel.envelope = { attack = attack, decay = decay, sustain = sustain, release = release }
  channel.mustOpen = true
end

function perform.resetEnvelope(channel)
  channel.envelope = nil
end

function perform.resetFM() end

function perform.resetAM() end

local function sound(ms)
  for number, channel in ipairs(channels) do
    check(not channel.mustOpen, "an envelope was set without a note")

    -- The probes lie in the middle of their intervals.
    for at = 0, settings.probe > 0 and ms - 1 or -1 do
      if (totals.heard + at) % settings.probe == settings.probe // 2 then
        print(("level %d %d %g %d %f"):format(totals.heard + at, number, channel.hz, channel.mode,
          getLevel(channel, at) * channel.volume))
      end
    end

    channel.age = channel.age + ms
  end

  totals.heard = totals.heard + ms
end

local function tick()
  now = now + TICK_MS

  if slot and now >= finish - 100 then
    for _, instruction in ipairs(slot) do
      if instruction.name == "delay" then
        sound(instruction[1])
      else
        perform[instruction.name](channels[instruction[1]], table.unpack(instruction))
      end
    end

    finish, slot = finish + slotMs, nil
  end
end

---- The card's interface --------------------------------------------------------------------------

local card = { channel_count = settings.channels }

local function refuse(reason)
  totals.refusals = totals.refusals + 1

  return false, reason
end

local function enqueue(name, ...)
  if #queue == settings.instructions then
    return refuse("too many instructions")
  end

  queue[#queue + 1] = { name = name, ... }

  return true
end

for name in pairs(perform) do
  card[name] = function(channel, ...)
    check(channels[channel], "no such channel")

    return enqueue(name, channel, ...)
  end
end

function card.delay(ms)
  check(math.type(ms) == "integer" and ms >= 0 and ms <= settings.delays, "a delay out of range")

  if queueMs + ms > settings.delays then
    return refuse("too many delays in queue")
  end

  queueMs = queueMs + ms

  return enqueue("delay", ms)
end

function card.clear()
  queue, queueMs = {}, 0
end

function card.process()
  if slot then
    return false, now - finish
  elseif now >= settings.outage then
    return false, "not enough energy"
  elseif #queue > 0 then
    slotMs = 0

    for _, instruction in ipairs(queue) do
      slotMs = slotMs + (instruction.name == "delay" and instruction[1] or 0)
    end

    totals.gaps = totals.gaps + (totals.heard > 0 and slotMs > 0 and now > finish and 1 or 0)
    finish, slot = math.max(finish, now), queue
    card.clear()
  end

  return true
end

---- OpenOS ----------------------------------------------------------------------------------------

local baseline
local pulls = 0

package.loaded.component = {
  sound = settings.card == 1 and card or nil,
  isAvailable = function(name)
    return package.loaded.component[name] ~= nil
  end,
}

package.loaded.event = {
  pull = function(seconds)
    for _ = 1, math.ceil(seconds * 1000 / TICK_MS) do
      tick()
    end

    pulls = pulls + 1

    -- This includes the card's queues, so it is more than the program needs.
    if pulls % 16 == 0 then
      collectgarbage()
      totals.memory = math.max(totals.memory, (collectgarbage("count") - baseline) * 1024)
    end

    if now >= settings.key then
      settings.key = math.huge

      return "key_down"
    end
  end,
}

local function summarize(status)
  while slot do
    tick()
  end

  for _, channel in ipairs(channels) do
    totals.sounding = totals.sounding + (getLevel(channel, 0) > 0 and 1 or 0)
  end

  totals.finish = finish

  for name, value in pairs(totals) do
    print(("total %s %d"):format(name, value))
  end

  exit(status)
end

local environment = setmetatable({ os = { exit = summarize } }, {
  __index = _G,
  __newindex = function(_, name)
    check(false, "the global " .. name .. " was set")
  end,
})

collectgarbage()
baseline = collectgarbage("count")
assert(loadfile(arguments[1], "t", environment))(table.unpack(arguments, 2))
summarize(0)
