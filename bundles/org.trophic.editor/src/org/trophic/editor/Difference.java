package org.trophic.editor;

/** The one stretch of a text that must be replaced to give another. */
record Difference(int offset, int length, String replacement) {
  static Difference between(String now, String wanted) {
    int common = Math.min(now.length(), wanted.length());
    int head = 0;
    while (head < common && now.charAt(head) == wanted.charAt(head)) {
      head++;
    }
    int tail = 0;
    while (tail < common - head
        && now.charAt(now.length() - 1 - tail) == wanted.charAt(wanted.length() - 1 - tail)) {
      tail++;
    }
    // The widget refuses an edit that ends between the two characters of a line end.
    head -= head > 0 && now.charAt(head - 1) == '\r' ? 1 : 0;
    tail -= tail > 0 && now.charAt(now.length() - tail) == '\n' ? 1 : 0;
    return new Difference(
        head, now.length() - head - tail, wanted.substring(head, wanted.length() - tail));
  }
}
