package org.trophic.workbench;

import java.util.Collection;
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
    Save answer = confirm ? promptToSave(part) : Save.YES;
    if (answer == Save.YES && part.getObject() instanceof EditorPart editor) {
      editor.save();
    }
    return answer == Save.NO || answer == Save.YES && !part.isDirty();
  }

  @Override
  public boolean saveParts(Collection<MPart> parts, boolean confirm) {
    return parts.stream().allMatch(part -> save(part, confirm));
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
