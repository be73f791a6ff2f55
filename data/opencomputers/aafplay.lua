-- aafplay plays an AAF 1.1 song on the Computronics sound card, under OpenOS and Lua 5.3.
-- It comes with Ondine, and has the same license.

local component = require("component")
local event = require("event")

local USAGE = [[
Usage: aafplay [--loop] FILE
Plays an AAF song on the sound card. Any key stops it.
  -l, --loop  repeat the song until it is stopped
]]

local SIGNATURE = "\19AAF\3"
local HEADER_SIZE = 8
local BLOCK_SIZE = 1024 -- Each channel holds only this much of the file.

-- A cell starts with one of these codes, or else with the frequency of a note.
local REST, ADSR, VOLUME, WAVE = 0, 1, 2, 3
local CELL_SIZES = { [ADSR] = 10, [VOLUME] = 3, [WAVE] = 3 }
local NOTE_SIZE = 4
local FULL = 255
local MAX_FALL_MS = 65535
local MAX_HZ = 22049 -- A higher note would alias, so it is left out.

-- One batch plays while the next waits, and neither can be recalled. Short batches therefore stop
-- sooner, and long ones outlast more lag.
local BATCH_MS = 500
local QUEUE_SIZE = 1024
local MAX_NOTE_COST = 7 -- The most instructions that one channel needs at a time.
local TICK_SECONDS = 0.05
local MAX_UNPOWERED_TICKS = 60

local STOPPED = {} -- Thrown when a key is pressed.

local function fail(format, ...)
  error(format:format(...), 0)
end

-- Also yields, which OpenComputers demands every few seconds.
local function watchKeys(seconds)
  local name = event.pull(seconds)

  if name == "key_down" or name == "interrupted" then
    error(STOPPED)
  end
end

---- Reading ---------------------------------------------------------------------------------------

-- Each channel keeps its own clock, so the cells that sound together can lie far apart in the
-- file. Every channel therefore has a reader of its own.
local function newReader(song)
  return { song = song, block = "", index = 1, offset = HEADER_SIZE }
end

-- Returns whether the block now holds `size` more bytes.
local function refill(reader, size)
  local song = reader.song

  reader.block = reader.block:sub(reader.index)
  reader.index = 1

  while #reader.block < size do
    song.file:seek("set", reader.offset)

    local bytes, reason = song.file:read(BLOCK_SIZE)

    if reason then
      fail("%s: at byte %d: %s", song.path, reader.offset, reason)
    elseif not bytes or #bytes == 0 then
      return false
    end

    reader.block = reader.block .. bytes
    reader.offset = reader.offset + #bytes
  end

  return true
end

-- Returns the code of the next cell and the index of its body in the block, or nothing if no
-- whole cell is left.
local function readCell(reader)
  if reader.index + 1 > #reader.block and not refill(reader, 2) then
    return
  end

  local code = string.unpack("<I2", reader.block, reader.index)
  local size = CELL_SIZES[code] or NOTE_SIZE

  if reader.index + size - 1 > #reader.block and not refill(reader, size) then
    return
  end

  reader.index = reader.index + size

  return code, reader.index - size + 2
end

-- The flags in the header are ignored, because real files have them wrong.
local function readChannelCount(song)
  local header, reason = song.file:read(HEADER_SIZE)

  header = header or ""

  if reason then
    fail("%s: %s", song.path, reason)
  elseif header:sub(1, 4) == "\xd0\xcf\x11\xe0" then
    fail("%s: this is the Advanced Authoring Format of video editors, not a song", song.path)
  elseif header == "" or header:sub(1, #SIGNATURE) ~= SIGNATURE:sub(1, #header) then
    fail("%s: this is not an AAF song, as its signature is missing", song.path)
  elseif #header < HEADER_SIZE then
    fail("%s: the header is cut off at byte %d", song.path, #header)
  elseif header:byte(HEADER_SIZE) == 0 then
    fail("%s: at byte 7: the number of channels is 0", song.path)
  end

  return header:byte(HEADER_SIZE)
end

-- Finds the song's length and each column's last note, so that playing never reads the padding.
local function survey(song)
  local reader = newReader(song)
  local clocks = {}
  local count = 0

  song.width, song.length, song.lastRows = readChannelCount(song), 0, {}

  for code, body in readCell, reader do
    local column = count % song.width + 1

    if not CELL_SIZES[code] then
      local ms = string.unpack("<I2", reader.block, body)

      clocks[column] = (clocks[column] or 0) + ms

      if code ~= REST and (ms > 0 or song.lastRows[column]) then
        song.lastRows[column] = count // song.width + 1
        song.length = ms > 0 and math.max(song.length, clocks[column]) or song.length
      end
    end

    count = count + 1

    if count % 4096 == 0 then
      watchKeys(0)
    end
  end

  if reader.index <= #reader.block then
    io.stderr:write(("aafplay: %s: the cell at byte %d is cut off; playing what comes before it\n")
      :format(song.path, reader.offset - (#reader.block - reader.index + 1)))
  end
end

---- The card's queue ------------------------------------------------------------------------------

local card
local queuedCount, queuedMs = 0, 0

-- Hands the queue to the card, as soon as it has room. `wait` sleeps for a number of seconds.
local function flush(wait)
  local unpoweredTicks = 0

  while true do
    local accepted, reason = card.process()

    if accepted then
      queuedCount, queuedMs = 0, 0
      return
    end

    -- The reason is a number while the batch before this one is waiting.
    unpoweredTicks = type(reason) == "string" and unpoweredTicks + 1 or 0

    if unpoweredTicks > MAX_UNPOWERED_TICKS then
      fail("the sound card does not play: %s", reason)
    end

    wait(TICK_SECONDS)
  end
end

-- A server may allow less than the usual limits, so a refused instruction starts a new batch.
local function send(name, ...)
  if not card[name](...) then
    flush(watchKeys)

    local accepted, reason = card[name](...)

    if not accepted then
      fail("the sound card refuses %s: %s", name, reason)
    end
  end

  queuedCount = queuedCount + 1
end

-- Lets `ms` pass, and leaves room in the queue for `cost` instructions after that.
local function delay(ms, cost)
  while ms > 0 do
    local part = math.min(ms, BATCH_MS - queuedMs)

    send("delay", part)
    queuedMs, ms = queuedMs + part, ms - part

    if queuedMs == BATCH_MS or queuedCount + cost >= QUEUE_SIZE then
      flush(watchKeys)
      watchKeys(0)
    end
  end
end

local function silence(channel)
  send("close", channel)
  send("resetEnvelope", channel)
end

---- Voices ----------------------------------------------------------------------------------------

-- A voice plays one column on one of the card's channels. `sent` holds that channel's settings.
local function newVoice(column, channel)
  return { column = column, channel = channel, sent = {}, quietAt = 0 }
end

local function rewind(voice, song, now)
  voice.reader, voice.row, voice.due = newReader(song), 0, now
  voice.wave, voice.volume = 0, FULL
  voice.attack, voice.decay, voice.sustain, voice.release = 0, 0, FULL, 0
end

local function set(voice, name, value)
  if voice.sent[name] ~= value then
    voice.sent[name] = value
    send(name, voice.channel, value)
  end
end

-- Returns how long the release of a note of `ms` lasts. Two faults of the card are avoided here:
-- a decay of 0 after an attack can silence it, and a release with a sustain of 0 never ends.
local function setEnvelope(voice, ms)
  local attack, sustain = voice.attack, voice.sustain / FULL
  local decay = voice.decay > 0 and voice.decay or math.max(ms - attack, 1)
  local release = math.min(voice.release, MAX_FALL_MS * voice.sustain // FULL)

  if sustain == 1 then
    decay = 1
  end

  local envelope = string.pack("I2I2BI2", attack, decay, voice.sustain, release)

  if envelope ~= voice.sent.envelope then
    if attack == 0 and sustain == 1 and release == 0 then
      send("resetEnvelope", voice.channel)
    else
      send("setADSR", voice.channel, attack, decay, sustain, release)
    end

    voice.sent.envelope = envelope
  end

  local level = ms < attack and ms / attack
    or 1 + (sustain - 1) * math.min((ms - attack) / decay, 1)

  return release > 0 and math.ceil(release * level / sustain) or 0
end

-- Settings would change a release that is still ringing, so they are sent only with a note.
local function startNote(voice, hz, ms, now)
  voice.isOpen = ms > 0 and hz <= MAX_HZ

  if voice.isOpen then
    set(voice, "setWave", voice.wave + 1)
    set(voice, "setVolume", voice.volume / FULL)
    set(voice, "setFrequency", hz)
    voice.quietAt = now + ms + setEnvelope(voice, ms)
    send("open", voice.channel)
  elseif voice.sent.envelope then
    silence(voice.channel)
    voice.sent.envelope, voice.quietAt = nil, now
  end
end

-- Returns the code and the body of the voice's next cell, and skips those of the other columns.
local function readOwnCell(voice, song)
  local code, body

  for _ = 1, voice.row == 0 and voice.column or song.width do
    code, body = readCell(voice.reader)
  end

  if not code then
    fail("%s: the file was changed while it played", song.path)
  end

  voice.row = voice.row + 1

  if voice.row % 256 == 0 then
    watchKeys(0)
  end

  return code, body
end

local function applyCommand(voice, code, body)
  local block = voice.reader.block

  if code == ADSR then
    voice.attack, voice.decay, voice.sustain, voice.release =
      string.unpack("<I2I2I2I2", block, body)
    voice.sustain = math.min(voice.sustain, FULL)
  elseif code == VOLUME then
    voice.volume = block:byte(body)
  else
    voice.wave = block:byte(body) <= 3 and block:byte(body) or 0
  end
end

local function endNote(voice)
  if voice.isOpen then
    voice.isOpen = false
    send("close", voice.channel)
  end
end

-- Plays the voice's cells up to the first that takes time, and sets when the next is due.
local function advance(voice, song, now)
  while voice.row < song.lastRows[voice.column] do
    local code, body = readOwnCell(voice, song)

    if CELL_SIZES[code] then
      applyCommand(voice, code, body)
    else
      local ms = string.unpack("<I2", voice.reader.block, body)

      if code ~= REST then
        startNote(voice, code, ms, now)
      elseif ms > 0 then
        endNote(voice)
      end

      if ms > 0 then
        voice.due = now + ms
        return
      end
    end
  end

  endNote(voice)
  voice.due = math.maxinteger
end

---- Playing ---------------------------------------------------------------------------------------

-- Columns without notes take none of the card's channels.
local function assignVoices(song)
  local voices = {}
  local count = 0

  for column = 1, song.width do
    if song.lastRows[column] then
      count = count + 1
      voices[count] = count <= card.channel_count and newVoice(column, count) or nil
    end
  end

  if count > #voices then
    io.stderr:write(("aafplay: %s: the sound card plays only the first %d of its %d channels\n")
      :format(song.path, #voices, count))
  end

  return voices
end

-- Times are whole milliseconds from the start, and the card's own clock paces them, so that
-- nothing drifts. Returns the time of the song's end.
local function playOnce(song, voices, now)
  local finish = now + song.length

  for _, voice in ipairs(voices) do
    rewind(voice, song, now)
  end

  while now < finish do
    local due = finish

    for _, voice in ipairs(voices) do
      if voice.due == now then
        advance(voice, song, now)
      end

      due = math.min(due, voice.due)
    end

    delay(due - now, #voices * MAX_NOTE_COST)
    now = due
  end

  return now
end

-- The card keeps its settings from one program to the next.
local function resetCard()
  card.clear()

  for channel = 1, card.channel_count do
    silence(channel)

    for _, name in ipairs({ "resetFM", "resetAM" }) do
      if card[name] then
        send(name, channel)
      end
    end
  end
end

local function play(song, loops)
  local voices = assignVoices(song)
  local now, quietAt = 0, 0

  resetCard()

  repeat
    now = playOnce(song, voices, now)
  until not loops

  for _, voice in ipairs(voices) do
    if voice.due == now then
      advance(voice, song, now)
    end

    quietAt = math.max(quietAt, math.min(voice.quietAt, voice.due))
  end

  delay(quietAt - now, 0)
  flush(watchKeys)
end

-- Drops what was not yet sent, and leaves every channel closed.
local function stop()
  card.clear()

  for channel = 1, card.channel_count do
    card.close(channel)
    card.resetEnvelope(channel)
  end

  flush(event.pull)
end

local function parseArguments(arguments)
  local options = {}

  for _, argument in ipairs(arguments) do
    if argument == "-l" or argument == "--loop" then
      options.loops = true
    elseif argument == "-h" or argument == "--help" then
      options.wantsHelp = true
    elseif options.path or argument:sub(1, 1) == "-" then
      options.isWrong = true
    else
      options.path = argument
    end
  end

  return options
end

local function run(song, loops)
  local reason

  song.file, reason = io.open(song.path, "rb")

  if not song.file then
    fail("%s: could not be opened: %s", song.path, reason)
  elseif not component.isAvailable("sound") then
    fail("there is no sound card; put one from Computronics into this computer")
  end

  survey(song)

  if song.length == 0 then
    fail("%s: the song has no notes", song.path)
  end

  card = component.sound
  print(("Playing %s (%d:%02d). Press any key to stop.")
    :format(song.path, song.length // 60000, song.length // 1000 % 60))
  play(song, loops)
end

local options = parseArguments({ ... })

if options.wantsHelp then
  io.write(USAGE)
  return
elseif options.isWrong or not options.path then
  io.stderr:write(USAGE)
  os.exit(2)
end

local song = { path = options.path }
local ok, reason = pcall(run, song, options.loops)

if song.file then
  song.file:close()
end

-- This fails if the card has been taken out or has no power, and then it is silent anyway.
if card then
  pcall(stop)
end

if not ok and reason ~= STOPPED then
  io.stderr:write(("aafplay: %s\n"):format(reason))
  os.exit(1)
end
