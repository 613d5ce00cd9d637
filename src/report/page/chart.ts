import { LineChart, ParallelChart, ScatterChart } from 'echarts/charts';
import { GridSimpleComponent, ParallelComponent, TooltipComponent } from 'echarts/components';
import { type EChartsType, init, use } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { INK, MUTED, RULE } from './palette.js';
import type { Scale } from './scale.js';

use([LineChart, ParallelChart, ScatterChart, GridSimpleComponent, ParallelComponent, TooltipComponent, CanvasRenderer]);

const PRINT_PIXEL_RATIO = 2;

/** `holder` must be in the page already, to have a size. */
export function chartIn(holder: HTMLElement): EChartsType {
  const chart = init(holder, undefined, { devicePixelRatio: Math.max(PRINT_PIXEL_RATIO, devicePixelRatio) });
  chart.setOption({ animation: false, textStyle: { fontFamily: getComputedStyle(holder).fontFamily } });
  const fit = (): void => {
    if (chart.getWidth() !== holder.clientWidth) chart.resize();
  };
  new ResizeObserver(fit).observe(holder);
  return chart;
}

/** Labels come from functions, since echarts reads a string as a template. */
export function axisAlong(scale: Scale): object {
  return {
    type: 'value',
    min: scale.min,
    max: scale.max,
    axisLine: { show: true, onZero: false, lineStyle: { color: MUTED } },
    axisTick: { show: true, customValues: scale.ticks },
    axisLabel: {
      customValues: scale.ticks,
      formatter: scale.label,
      color: INK,
      width: 110,
      overflow: 'truncate',
      textBorderColor: '#fff',
      textBorderWidth: 3,
    },
  };
}

export function titledAxis(title: string, scale: Scale): object {
  return {
    ...axisAlong(scale),
    name: scale.log ? `${title}, log scale` : title,
    nameLocation: 'middle',
    nameGap: 30,
    nameTextStyle: { color: INK, fontSize: 13 },
    splitLine: { lineStyle: { color: RULE } },
  };
}
