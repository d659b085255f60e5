package aca.engine.internal.cpu;

/**
 * Notices a site that comes up twice. Sites far apart may share a mark, and so be taken for one.
 */
final class SiteMarks {
  private static final int WORDS = 256;

  private final long[] words = new long[WORDS];

  /** Returns false if the site was marked already. */
  boolean mark(int site) {
    int at = site >>> 6 & WORDS - 1;
    long before = words[at];
    words[at] = before | 1L << site;
    return (before & 1L << site) == 0;
  }

  void clear(int site) {
    words[site >>> 6 & WORDS - 1] &= ~(1L << site);
  }
}
