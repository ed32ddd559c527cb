package org.trophic.model.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.trophic.model.ModelException;
import org.trophic.model.Problem;

/** The one place where users' bytes become text. */
public final class TextFile {
  private TextFile() {}

  /**
   * Reads a file, or a pipe.
   *
   * @throws ModelException if it cannot be read, is larger than the limit, or is not text
   */
  public static String read(Path file, int megabytes) {
    String source = file.toString();
    if (Files.isDirectory(file)) {
      throw new ModelException(source, "this is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      int limit = megabytes << 20;
      byte[] bytes = Files.size(file) > limit ? null : in.readNBytes(limit + 1);
      if (bytes == null || bytes.length > limit) {
        throw new ModelException(tooLarge(source, megabytes));
      }
      return decode(source, bytes);
    } catch (IOException e) {
      throw new ModelException(source, "cannot be read: " + reason(e));
    }
  }

  /** UTF-8, -16 or -32, with or without a byte-order mark; what is none of them is Windows-1252. */
  public static String decode(String source, byte[] bytes) {
    Charset charset = unicodeForm(bytes);
    String text;
    try {
      text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      boolean marked = bytes.length >= 3 && bytes[0] == (byte) 0xef && bytes[1] == (byte) 0xbb;
      text =
          new String(
              bytes,
              marked || !charset.equals(StandardCharsets.UTF_8)
                  ? charset
                  : Charset.forName("windows-1252"));
    }
    if (text.indexOf(0) >= 0 || text.startsWith("{\\rtf")) {
      throw new ModelException(source, "this is not a plain text file; save it as text");
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** Why a file operation failed, in a user's words. */
  public static String reason(IOException e) {
    return switch (e) {
      case NoSuchFileException missing -> "no such file or folder";
      case AccessDeniedException denied -> "permission denied";
      case FileSystemException other when other.getReason() != null ->
          String.valueOf(other.getReason());
      default -> String.valueOf(e.getMessage());
    };
  }

  public static Problem tooLarge(String source, int megabytes) {
    return Problem.in(source, "the file is larger than " + megabytes + " MB, which is the limit");
  }

  /** Without a mark, wide encodings show by where the zero bytes of Latin characters fall. */
  private static Charset unicodeForm(byte[] bytes) {
    int length = Math.min(bytes.length, 4096);
    int[] zeros = new int[4];
    for (int i = 0; i < length; i++) {
      zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.min(zeros[1], zeros[2]) > length / 8) {
      return Charset.forName(zeros[3] > zeros[0] ? "UTF-32LE" : "UTF-32BE");
    }
    int mark = length < 2 ? 0 : (bytes[0] & 0xff) << 8 | bytes[1] & 0xff;
    if (mark == 0xfffe || zeros[1] + zeros[3] > length / 4) {
      return StandardCharsets.UTF_16LE;
    }
    return mark == 0xfeff || zeros[0] + zeros[2] > length / 4
        ? StandardCharsets.UTF_16BE
        : StandardCharsets.UTF_8;
  }
}
