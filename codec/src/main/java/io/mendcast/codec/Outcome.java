package io.mendcast.codec;

/** What became of a macroblock. */
public enum Outcome {
  /** Decoded from its primary data. */
  INTACT,
  /** Decoded from redundant data that was sent openly. */
  REPAIRED,
  /** Recovered from data that was hidden in the stream. */
  RECOVERED,
  /** Guessed from its surroundings. */
  CONCEALED
}
