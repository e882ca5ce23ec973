"""Does what `crosscheck decode` does, with python-can and canmatrix. Arguments: the messages as JSON, and a log."""
import json
import sys

import can
import canmatrix

messages = {}
for row in json.loads(sys.argv[1]):
    frame = canmatrix.Frame(row["signal"], arbitration_id=canmatrix.ArbitrationId(row["id"]), size=8)
    frame.add_signal(
        canmatrix.Signal("value", start_bit=32, size=32, is_little_endian=False, is_float=True, offset=row["offset"])
    )
    messages[row["id"]] = frame, row["unit"]

for message in can.CanutilsLogReader(sys.argv[2]):
    frame, unit = messages[message.arbitration_id]
    value = float(frame.decode(message.data)["value"].phys_value)
    line = {"t": message.timestamp, "signal": frame.name, "value": value, "unit": unit, "status": "ok"}
    sys.stdout.write(json.dumps(line) + "\n")
