"""Second opinions from python-can and canmatrix, as JSON Lines: `blf LOG...`, `decode LOG DBC...` or `seeded DBC...`."""
import json
import logging
import sys

import can

logging.disable()


def load(path):
    import canmatrix.formats

    frames = canmatrix.formats.loadp_flat(path, dbcImportEncoding="cp1252").frames
    return [frame for frame in frames if frame.name != "VECTOR__INDEPENDENT_SIG_MSG"]


def is_selected(signal, values):
    if signal.muxer_for_signal is None and signal.mux_val is None:
        return True
    # A signal marked `m1` that has no SG_MUL_VAL_ line belongs to page 1 of the frame's `M` signal.
    roots = [name for name, each in values.items() if each.signal.is_multiplexer and each.signal.mux_val is None]
    multiplexor = values[signal.muxer_for_signal or roots[0]]
    ranges = signal.mux_val_grp or [(signal.mux_val, signal.mux_val)]
    return is_selected(multiplexor.signal, values) and any(low <= multiplexor.raw_value <= high for low, high in ranges)


def unpack(frame, data):
    """With extended multiplexing, canmatrix's own decode loses signals, so they are chosen by the ranges that it parsed."""
    if not frame.is_complex_multiplexed:
        return frame.decode(data)
    values = frame.unpack(data)
    return {name: value for name, value in values.items() if is_selected(value.signal, values)}


def readings(frame, data):
    """canmatrix takes only the declared length, so the frame is fitted to it, and what lay in the padding is dropped."""
    for name, decoded in unpack(frame, bytes(data[: frame.size]).ljust(frame.size, b"\0")).items():
        signal = decoded.signal
        if signal.start_bit + signal.size <= 8 * len(data):
            yield f"dbc.{frame.name}.{name}", float(decoded.phys_value), signal.unit


def decode(log, paths):
    frames = [frame for path in paths for frame in load(path)]
    by_id = {(frame.arbitration_id.id, bool(frame.arbitration_id.extended)): frame for frame in frames}
    by_pgn = {frame.arbitration_id.pgn: frame for frame in frames if frame.is_j1939}
    for message in can.LogReader(log):
        frame = by_id.get((message.arbitration_id, message.is_extended_id))
        if not frame and message.is_extended_id:
            frame = by_pgn.get(message.arbitration_id >> 8 & 0x3FFFF)
        for signal, value, unit in readings(frame, message.data) if frame else ():
            line = {"t": message.timestamp, "signal": signal, "value": value, "unit": unit, "status": "ok"}
            sys.stdout.write(json.dumps(line) + "\n")


def seeded(paths):
    """For each file, random frames that between them hold every signal, and what canmatrix makes of them."""
    import random

    for path in paths:
        generator, cases = random.Random(1), []
        for frame in load(path):
            # Some files declare a frame that is too short for its signals.
            frame.size = max([frame.size] + [(each.start_bit + each.size + 7) // 8 for each in frame.signals])
            unseen = {f"dbc.{frame.name}.{signal.name}" for signal in frame.signals}
            for attempt in range(3000):
                if attempt >= 8 and not unseen:
                    break
                data = bytearray(generator.randbytes(frame.size))
                for signal in (signal for signal in frame.signals if signal.is_multiplexer):
                    pages = [other.mux_val for other in frame.signals if other.mux_val is not None]
                    write(data, signal, generator.choice(pages + list(range(8))))
                found = {name: str(value) for name, value, _ in readings(frame, data)}
                if attempt < 8 or unseen & found.keys():
                    cases.append([frame.arbitration_id.id, bool(frame.arbitration_id.extended), data.hex(), found])
                unseen -= found.keys()
        print(json.dumps(cases))


def write(data, signal, value):
    for bit in range(signal.size):
        at = signal.start_bit + (bit if signal.is_little_endian else signal.size - 1 - bit)
        mask = 1 << (at % 8 if signal.is_little_endian else 7 - at % 8)
        data[at // 8] = data[at // 8] & ~mask | (mask if value >> bit & 1 else 0)


command, *arguments = sys.argv[1:]
if command == "decode":
    decode(arguments[0], arguments[1:])
elif command == "seeded":
    seeded(arguments)
else:
    for path in arguments:
        rows = [
            # Some samples have an identifier of over 11 bits that is not marked as extended.
            [m.timestamp, m.channel + 1, m.arbitration_id, m.is_extended_id or m.arbitration_id > 0x7FF, "" if m.is_remote_frame else m.data.hex()]
            for m in can.BLFReader(path)
        ]
        print(json.dumps(rows))
