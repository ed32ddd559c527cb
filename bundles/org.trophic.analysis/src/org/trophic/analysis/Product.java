package org.trophic.analysis;

/** Facts about the product. */
public final class Product {
  public static final String VERSION = "1.1.0";

  private Product() {}
}
