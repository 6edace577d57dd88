package io.mendcast.codec.h264.decode;

import io.mendcast.codec.h264.header.Mmco;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.header.Sps;
import io.mendcast.codec.pixel.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The reference frames, their marking (8.2.5) and their lists (8.2.4). */
final class Dpb {
  /** The number is frame_num for a short-term frame and LongTermFrameIdx for a long-term one. */
  private record Entry(Frame frame, boolean longTerm, int number) {}

  /** In the order of the initial list: short-term frames, newest first, then long-term by index. */
  private final List<Entry> entries = new ArrayList<>();

  Dpb copy() {
    Dpb copy = new Dpb();
    copy.entries.addAll(entries);
    return copy;
  }

  boolean holds(Frame frame) {
    return entries.stream().anyMatch(entry -> entry.frame == frame);
  }

  /** The list of a slice. Frames that it names and we lack are replaced by {@code substitute}. */
  List<Frame> listFor(SliceHeader header, Frame substitute) {
    List<Entry> list =
        new ArrayList<>(entries.subList(0, Math.min(entries.size(), header.references())));
    int number = header.picture().frameNum();
    int position = 0;
    for (SliceHeader.Reordering step : header.reordering()) {
      number = step.longTerm() ? number : wrap(number + step.value(), header.sps());
      Entry moved =
          find(step.longTerm(), step.longTerm() ? step.value() : number)
              .orElse(new Entry(substitute, false, -1));
      list.add(position++, moved);
      list.subList(position, list.size()).remove(moved);
    }
    return IntStream.range(0, header.references())
        .mapToObj(i -> i < list.size() ? list.get(i).frame : substitute)
        .toList();
  }

  /** Stores a decoded reference picture as its header commands. */
  void store(Frame frame, SliceHeader header) {
    Mmco marking = header.marking();
    if (header.picture().idr()) {
      entries.clear();
    }
    Entry current =
        new Entry(
            frame, marking.longTermIdr(), marking.dropsAll() ? 0 : header.picture().frameNum());
    for (Mmco.Operation operation : marking.operations()) {
      if (operation.kind() == Mmco.Kind.CURRENT_LONG_TERM) {
        current = new Entry(frame, true, operation.longTermIndex());
      }
      apply(
          operation,
          wrap(header.picture().frameNum() - operation.picNumDifference(), header.sps()));
    }
    slideIn(current, header.sps());
  }

  /** Stores a stand-in for a picture that never came (8.2.5.2). */
  void storeStandIn(Frame frame, int frameNum, Sps sps) {
    slideIn(new Entry(frame, false, frameNum), sps);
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
                    insert(new Entry(entry.frame, true, index));
                  });
      case LIMIT_LONG_TERM -> entries.removeIf(entry -> entry.longTerm && entry.number >= index);
      case DROP_ALL -> entries.clear();
    }
  }

  /** The sliding window. After adaptive marking it finds room, unless commands were lost. */
  private void slideIn(Entry current, Sps sps) {
    while (entries.size() >= Math.max(1, sps.maxReferences())) {
      int shortTerm = (int) entries.stream().filter(entry -> !entry.longTerm).count();
      entries.remove(Math.max(0, shortTerm - 1));
    }
    insert(current);
  }

  private void insert(Entry added) {
    drop(added.longTerm, added.number);
    entries.add(
        added.longTerm
            ? (int)
                entries.stream()
                    .filter(entry -> !entry.longTerm || entry.number < added.number)
                    .count()
            : 0,
        added);
  }

  private void drop(boolean longTerm, int number) {
    find(longTerm, number).ifPresent(entries::remove);
  }

  private Optional<Entry> find(boolean longTerm, int number) {
    return entries.stream()
        .filter(entry -> entry.longTerm == longTerm && entry.number == number)
        .findFirst();
  }

  static int wrap(int frameNum, Sps sps) {
    return frameNum & (1 << sps.frameNumBits()) - 1;
  }
}
