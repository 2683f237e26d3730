// The page: the machine on the left, and its hardware on the right.

import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { Diagram } from "./diagram/Diagram";
import { tasks } from "./engine/command";
import { AnalysePanel } from "./panels/Analyse";
import { BoardPanel } from "./panels/Board";
import { DesignPanel, TestbenchPanel, ToolsPanel } from "./panels/Hardware";
import { Header } from "./panels/Header";
import { StorageWarning } from "./panels/Machines";
import { PartsPanel } from "./panels/Parts";
import { Problems } from "./panels/Problems";
import { PartPropertiesPanel, PropertiesPanel } from "./panels/Properties";
import { RunPanel } from "./panels/Run";
import { SignalsPanel } from "./panels/Signals";
import { TablePanel } from "./panels/Table";
import { TextPanel } from "./panels/Text";
import { downloader } from "./state/downloads";
import { shown } from "./state/drawing";
import { notice } from "./state/notice";
import { hardwareTab, machineTab } from "./state/panels";
import { trail } from "./state/parts";
import { Busy, Prose, Tabs } from "./ui/controls";
import { Divider } from "./ui/Divider";

const drawnKind = computed(() => shown.value?.kind);
const isStateless = computed(() => shown.value?.isStateless);

/** Only those that the machine can use. */
function MachineTabs(): JSX.Element {
  const [isWhole, isController] = [trail.value.length === 0, drawnKind.value === "controller"];
  const panels = {
    ...(isWhole && { Run: RunPanel }),
    Text: TextPanel,
    ...(!isStateless.value && { Table: TablePanel }),
    Signals: SignalsPanel,
    ...(isController && { Parts: PartsPanel }),
    ...(isController && { Properties: isWhole ? PropertiesPanel : PartPropertiesPanel }),
    ...(isWhole && { Analyse: AnalysePanel }),
  };
  return <Tabs name="Machine" open={machineTab} panels={panels} />;
}

const HARDWARE = { Design: DesignPanel, Testbench: TestbenchPanel, Board: BoardPanel, Tools: ToolsPanel };

function Notices(): JSX.Element {
  return (
    <div class="notices" role="status">
      {notice.value && (
        <p class="notice">
          <Prose text={notice.value} />
        </p>
      )}
      <Busy engine={tasks} />
      <Busy engine={downloader} />
    </div>
  );
}

export function App(): JSX.Element {
  return (
    <>
      <Header />
      <StorageWarning />
      <main>
        <div class="machine">
          <Diagram />
          <Divider axis="y" name="Height of the diagram" initial={55} />
          <MachineTabs />
        </div>
        <Divider axis="x" name="Width of the diagram" initial={57} />
        <div class="hardware">
          <Tabs name="Hardware" open={hardwareTab} panels={HARDWARE} />
          <Problems />
        </div>
      </main>
      <Notices />
    </>
  );
}
