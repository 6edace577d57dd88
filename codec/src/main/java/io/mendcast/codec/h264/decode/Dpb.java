package io.mendcast.codec.h264.decode;

import io.mendcast.codec.h264.header.Mmco;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.header.Sps;
import io.mendcast.codec.h264.model.Reference;
import io.mendcast.codec.h264.model.ReferenceLists;
import io.mendcast.codec.pixel.Frame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The decoded picture buffer: the reference frames, their marking (8.2.5) and their lists (8.2.4).
 */
final class Dpb {

  /** In the order of the initial list: short-term frames, newest first, then long-term by index. */
  private final List<Reference> entries = new ArrayList<>();

  Dpb copy() {
    Dpb copy = new Dpb();
    copy.entries.addAll(entries);
    return copy;
  }

  boolean holds(Frame frame) {
    return entries.stream().anyMatch(entry -> entry.frame() == frame);
  }

  /** The lists of a slice. Frames that it names and we lack are replaced by {@code substitute}. */
  ReferenceLists listsFor(SliceHeader header, int poc, Reference substitute) {
    if (!header.isBidirectional()) {
      return new ReferenceLists(poc, modify(entries, header, 0, substitute), List.of());
    }
    List<Reference> list0 = byDistance(poc, true);
    List<Reference> list1 = byDistance(poc, false);
    if (list1.size() > 1 && list1.equals(list0)) {
      Collections.swap(list1, 0, 1);
    }
    return new ReferenceLists(
        poc, modify(list0, header, 0, substitute), modify(list1, header, 1, substitute));
  }

  /**
   * The initial list of a B slice (8.2.4.2.3). The sort is stable, so long-term frames keep their
   * order.
   */
  private List<Reference> byDistance(int poc, boolean pastFirst) {
    List<Reference> list = new ArrayList<>(entries);
    list.sort(
        Comparator.comparingLong(
            entry ->
                entry.longTerm()
                    ? Long.MAX_VALUE
                    : Math.abs((long) entry.poc() - poc)
                        + ((entry.poc() < poc) == pastFirst ? 0 : 1L << 40)));
    return list;
  }

  private List<Reference> modify(
      List<Reference> initial, SliceHeader header, int index, Reference substitute) {
    SliceHeader.ListSpec spec = header.prediction().list(index);
    List<Reference> list =
        new ArrayList<>(initial.subList(0, Math.min(initial.size(), spec.length())));
    int number = header.picture().frameNum();
    int position = 0;
    for (SliceHeader.Reordering step : spec.reordering()) {
      number = step.longTerm() ? number : wrap(number + step.value(), header.sps());
      Reference moved =
          find(step.longTerm(), step.longTerm() ? step.value() : number).orElse(substitute);
      list.add(position++, moved);
      list.subList(position, list.size()).remove(moved);
    }
    return IntStream.range(0, spec.length())
        .mapToObj(i -> i < list.size() ? list.get(i) : substitute)
        .toList();
  }

  /** The last frame in display order, up to and including {@code poc}. */
  Optional<Reference> latestUpTo(int poc) {
    return entries.stream()
        .filter(entry -> entry.poc() <= poc)
        .max(Comparator.comparingInt(Reference::poc));
  }

  Optional<Reference> firstAfter(int poc) {
    return entries.stream()
        .filter(entry -> entry.poc() > poc)
        .min(Comparator.comparingInt(Reference::poc));
  }

  void clear() {
    entries.clear();
  }

  /** Stores a decoded reference picture as its header commands. */
  void store(Reference decoded, SliceHeader header) {
    Mmco marking = header.marking();
    if (header.picture().idr()) {
      entries.clear();
    }
    Reference current = marking.longTermIdr() ? decoded.asLongTerm(0) : decoded;
    for (Mmco.Operation operation : marking.operations()) {
      if (operation.kind() == Mmco.Kind.CURRENT_LONG_TERM) {
        current = decoded.asLongTerm(operation.longTermIndex());
      }
      apply(
          operation,
          wrap(header.picture().frameNum() - operation.picNumDifference(), header.sps()));
    }
    slideIn(current, header.sps());
  }

  private void apply(Mmco.Operation operation, int frameNum) {
    int index = operation.longTermIndex();
    switch (operation.kind()) {
      case DROP_SHORT_TERM -> drop(false, frameNum);
      case DROP_LONG_TERM, CURRENT_LONG_TERM -> drop(true, index);
      case MAKE_LONG_TERM ->
          find(false, frameNum)
              .ifPresent(
                  entry -> {
                    entries.remove(entry);
                    insert(entry.asLongTerm(index));
                  });
      case LIMIT_LONG_TERM ->
          entries.removeIf(entry -> entry.longTerm() && entry.number() >= index);
      case DROP_ALL -> entries.clear();
    }
  }

  /** The sliding window. After adaptive marking it finds room, unless commands were lost. */
  void slideIn(Reference current, Sps sps) {
    while (entries.size() >= Math.max(1, sps.maxReferences())) {
      int shortTerm = (int) entries.stream().filter(entry -> !entry.longTerm()).count();
      entries.remove(Math.max(0, shortTerm - 1));
    }
    insert(current);
  }

  private void insert(Reference added) {
    drop(added.longTerm(), added.number());
    entries.add(
        added.longTerm()
            ? (int)
                entries.stream()
                    .filter(entry -> !entry.longTerm() || entry.number() < added.number())
                    .count()
            : 0,
        added);
  }

  private void drop(boolean longTerm, int number) {
    find(longTerm, number).ifPresent(entries::remove);
  }

  private Optional<Reference> find(boolean longTerm, int number) {
    return entries.stream()
        .filter(entry -> entry.longTerm() == longTerm && entry.number() == number)
        .findFirst();
  }

  static int wrap(int frameNum, Sps sps) {
    return frameNum & (1 << sps.frameNumBits()) - 1;
  }
}
