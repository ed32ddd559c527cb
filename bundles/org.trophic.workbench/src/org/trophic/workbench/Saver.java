package org.trophic.workbench;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.workbench.modeling.ISaveHandler;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Shell;

/**
 * Asks about unsaved work, one model at a time. Unlike e4's own, it stops the closing if a save is
 * cancelled or fails.
 */
@NonNullByDefault({})
record Saver(Shell shell) implements ISaveHandler {
  @Override
  public boolean save(MPart part, boolean confirm) {
    return saveParts(List.of(part), confirm);
  }

  /** No draft is dropped until all have answered, since a later Cancel keeps every editor open. */
  @Override
  public boolean saveParts(Collection<MPart> parts, boolean confirm) {
    var unwanted = new ArrayList<EditorPart>();
    for (MPart part : parts) {
      if (part.getObject() instanceof EditorPart editor) {
        Save answer = confirm ? promptToSave(part) : Save.YES;
        if (answer == Save.YES) {
          editor.save();
        }
        if (answer == Save.NO) {
          unwanted.add(editor);
        } else if (part.isDirty()) {
          return false;
        }
      }
    }
    unwanted.forEach(EditorPart::giveUp);
    return true;
  }

  @Override
  public Save promptToSave(MPart part) {
    int answer =
        new MessageDialog(
                shell,
                "Unsaved changes",
                null,
                "Save the changes to " + part.getLabel().replace("&", "&&") + "?",
                MessageDialog.QUESTION,
                0,
                "&Save",
                "&Don't save",
                "Cancel")
            .open();
    return answer == 0 ? Save.YES : answer == 1 ? Save.NO : Save.CANCEL;
  }

  @Override
  public Save[] promptToSave(Collection<MPart> parts) {
    return parts.stream().map(this::promptToSave).toArray(Save[]::new);
  }
}
