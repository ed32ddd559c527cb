package org.trophic.workbench;

import jakarta.inject.Inject;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.swt.widgets.Composite;
import org.trophic.editor.Gallery;
import org.trophic.solver.service.FamilyCatalog;

/** The gallery of examples, in the product's window. */
public final class GalleryPart {
  private final Gallery gallery;

  @Inject
  public GalleryPart(Composite parent, FamilyCatalog catalog, Editors editors) {
    gallery =
        new Gallery(
            parent,
            catalog,
            example -> parent.getDisplay().asyncExec(() -> editors.open(example.name())));
  }

  @Focus
  public void focus() {
    gallery.focus();
  }
}
