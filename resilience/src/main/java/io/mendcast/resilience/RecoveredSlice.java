package io.mendcast.resilience;

import io.mendcast.codec.DamageMap;
import io.mendcast.codec.Outcome;

/** A slice that was recovered from hidden data, to take the place of a lost one. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RecoveredSlice(byte[] unit, int firstMb, int endMb, DamageMap.Origin origin) {
  void markIn(DamageMap damage) {
    for (int mb = firstMb; mb < Math.min(endMb, damage.size()); mb++) {
      damage.set(mb, Outcome.RECOVERED);
      damage.setOrigin(mb, origin);
    }
  }
}
