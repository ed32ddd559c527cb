package org.trophic.format.xpp;

import org.trophic.model.ModelException;
import org.trophic.model.syntax.Span;
import org.trophic.model.syntax.Token;
import org.trophic.model.text.Spelling;

/** The features of XPPAUT that the model language has no counterpart for. */
enum Unsupported {
  MAP("maps (difference equations)"),
  NOISE("noise and random numbers"),
  EVENT("events"),
  TABLE("tables"),
  NETWORK("network operators"),
  MARKOV("Markov chains"),
  VOLTERRA("Volterra integral terms"),
  ALGEBRAIC("algebraic equations"),
  LIBRARY("compiled libraries"),
  INCLUDE("included files"),
  CHEMISTRY("solutions of the pHtools extension"),
  BACKWARD("runs backward in time or without an end"),
  INDIRECT("computed addresses");

  private final String features;

  Unsupported(String features) {
    this.features = features;
  }

  /** The refusal of a word that asks for this feature. */
  ModelException at(Span place, String word) {
    return place.error(
        Spelling.quoted(word) + " is not supported: Trophic does not translate " + features);
  }

  ModelException at(Token word) {
    return at(word.span(), word.text());
  }
}
