package org.trophic.format.xpp;

import org.trophic.model.ModelException;
import org.trophic.model.syntax.Span;
import org.trophic.model.syntax.Token;
import org.trophic.model.text.Spelling;

/** The features of XPPAUT that the model language has no counterpart for. */
enum Unsupported {
  RANDOM("random numbers, but for ran and normal in the equations and fixed quantities of a map"),
  STRATONOVICH(
      "noise that depends on the state, but for meth=euler, which reads it in Ito's sense"),
  EVENT("events of sign 0, but for one at the start"),
  ASSIGNMENT("events that set anything but states and parameters"),
  SEQUENCE("events in which a function reads what the same event has just set"),
  TABLE("tables of splines, of two arguments or of the states"),
  NETWORK("network operators, but for conv, mmult, sparse and their f forms"),
  KERNEL("Volterra kernels in integral equations, but for sums of exponentials times whole powers"),
  VOLTERRA(
      "Volterra terms with delays, tables from files or kernels that vary, in functions, in one another or in maps"),
  ALGEBRAIC("algebraic equations, but for a single one that is smooth, in a smooth flow"),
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
