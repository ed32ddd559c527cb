package org.trophic.figure.draw;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.trophic.figure.Colours;

/** Figures as an animated GIF that loops. */
public final class Animation {
  private static final String FORMAT = "javax_imageio_gif_image_1.0";
  private static final int GREYS = 48;

  /**
   * One palette for all frames, so that colours do not flicker: greys, the line colour, and the
   * scale of heat maps.
   */
  private static final int[] PALETTE =
      IntStream.range(0, 256)
          .map(
              i ->
                  i < GREYS
                      ? Colours.mix(0, Colours.PAPER, i / (GREYS - 1.0))
                      : i < GREYS + 8
                          ? Colours.mix(Colours.series(0), Colours.PAPER, (i - GREYS) / 8.0)
                          : Colours.scale((i - GREYS - 8) / (247.0 - GREYS)))
          .toArray();

  private Animation() {}

  public static void write(Stream<Figure> frames, OutputStream out) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
    var nearest = new HashMap<Integer, Integer>();
    try (var stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      writer.prepareWriteSequence(null);
      for (Iterator<Figure> each = frames.iterator(); each.hasNext(); ) {
        BufferedImage image = indexed(each.next().frame().image, nearest);
        writer.writeToSequence(new IIOImage(image, null, timing(writer, image)), null);
      }
      writer.endWriteSequence();
    } finally {
      writer.dispose();
    }
  }

  private static BufferedImage indexed(BufferedImage full, Map<Integer, Integer> nearest) {
    int width = full.getWidth();
    var image =
        new BufferedImage(
            width,
            full.getHeight(),
            BufferedImage.TYPE_BYTE_INDEXED,
            new IndexColorModel(8, 256, PALETTE, 0, false, -1, 0));
    int[] pixels = full.getRGB(0, 0, width, full.getHeight(), null, 0, width);
    Arrays.setAll(
        pixels,
        i -> pixels[i] == -1 ? GREYS - 1 : nearest.computeIfAbsent(pixels[i], Animation::nearest));
    image.getRaster().setPixels(0, 0, width, full.getHeight(), pixels);
    return image;
  }

  private static int nearest(int colour) {
    return IntStream.range(0, PALETTE.length)
        .boxed()
        .min(
            Comparator.comparingInt(
                i ->
                    IntStream.of(0, 8, 16)
                        .map(
                            shift ->
                                Math.abs((PALETTE[i] >> shift & 0xff) - (colour >> shift & 0xff)))
                        .sum()))
        .orElseThrow();
  }

  private static IIOMetadata timing(ImageWriter writer, BufferedImage image) throws IOException {
    IIOMetadata metadata =
        writer.getDefaultImageMetadata(ImageTypeSpecifier.createFromRenderedImage(image), null);
    var root = new IIOMetadataNode(FORMAT);
    root.appendChild(
        node(
            "GraphicControlExtension",
            Map.of(
                "disposalMethod",
                "none",
                "userInputFlag",
                "FALSE",
                "transparentColorFlag",
                "FALSE",
                "delayTime",
                "10",
                "transparentColorIndex",
                "0")));
    IIOMetadataNode loop =
        node(
            "ApplicationExtension",
            Map.of("applicationID", "NETSCAPE", "authenticationCode", "2.0"));
    loop.setUserObject(new byte[] {1, 0, 0});
    root.appendChild(node("ApplicationExtensions", Map.of())).appendChild(loop);
    IIOMetadataNode table =
        node("LocalColorTable", Map.of("sizeOfLocalColorTable", "256", "sortFlag", "FALSE"));
    for (int i = 0; i < PALETTE.length; i++) {
      var entry = new IIOMetadataNode("ColorTableEntry");
      entry.setAttribute("index", "" + i);
      entry.setAttribute("red", "" + (PALETTE[i] >> 16));
      entry.setAttribute("green", "" + (PALETTE[i] >> 8 & 0xff));
      entry.setAttribute("blue", "" + (PALETTE[i] & 0xff));
      table.appendChild(entry);
    }
    root.appendChild(table);
    metadata.mergeTree(FORMAT, root);
    return metadata;
  }

  static IIOMetadataNode node(String name, Map<String, String> attributes) {
    var node = new IIOMetadataNode(name);
    attributes.forEach(node::setAttribute);
    return node;
  }
}
