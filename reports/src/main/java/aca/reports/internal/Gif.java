package aca.reports.internal;

import aca.common.RunException;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Encodes frames of one size as a GIF that repeats, resting on its last frame. */
final class Gif {
  private static final String FORMAT = "javax_imageio_gif_image_1.0";
  private static final int FRAME_CENTISECONDS = 10;
  private static final int REST_CENTISECONDS = 150;

  private Gif() {}

  static byte[] of(List<Raster> frames) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      ImageWriteParam plain = writer.getDefaultWriteParam();
      plain.setProgressiveMode(ImageWriteParam.MODE_DISABLED);
      for (int i = 0; i < frames.size(); i++) {
        BufferedImage image = image(frames.get(i));
        IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), plain);
        metadata.mergeTree(FORMAT, timing(i == 0, i == frames.size() - 1));
        writer.writeToSequence(new IIOImage(image, null, metadata), plain);
      }
      writer.endWriteSequence();
    } catch (IOException e) {
      throw new RunException("cannot encode the animation: " + e.getMessage(), e);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }

  private static BufferedImage image(Raster frame) {
    int[] palette = frame.palette();
    BufferedImage image =
        new BufferedImage(
            frame.width(),
            frame.height(),
            BufferedImage.TYPE_BYTE_INDEXED,
            new IndexColorModel(8, palette.length, palette, 0, false, -1, DataBuffer.TYPE_BYTE));
    byte[] row = new byte[frame.width()];
    for (int y = 0; y < frame.height(); y++) {
      image.getRaster().setDataElements(0, y, row.length, 1, frame.pixelRow(y, row));
    }
    return image;
  }

  private static IIOMetadataNode timing(boolean first, boolean last) {
    IIOMetadataNode control = new IIOMetadataNode("GraphicControlExtension");
    control.setAttribute("disposalMethod", "none");
    control.setAttribute("userInputFlag", "FALSE");
    control.setAttribute("transparentColorFlag", "FALSE");
    control.setAttribute("transparentColorIndex", "0");
    control.setAttribute(
        "delayTime", String.valueOf(last ? REST_CENTISECONDS : FRAME_CENTISECONDS));
    IIOMetadataNode root = new IIOMetadataNode(FORMAT);
    root.appendChild(control);
    if (first) {
      IIOMetadataNode repeat = new IIOMetadataNode("ApplicationExtension");
      repeat.setAttribute("applicationID", "NETSCAPE");
      repeat.setAttribute("authenticationCode", "2.0");
      repeat.setUserObject(new byte[] {1, 0, 0});
      root.appendChild(new IIOMetadataNode("ApplicationExtensions")).appendChild(repeat);
    }
    return root;
  }
}
