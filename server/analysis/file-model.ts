import type ts from 'typescript';
import type { FileModel } from './model.js';

/** The model of one file. It is kept for as long as the program is. */
export function modelOf(_program: ts.Program, sourceFile: ts.SourceFile): FileModel {
  const { fileName: file, text } = sourceFile;
  return { file, text, chains: [], callbacks: [], hookObjects: [], policyObjects: [] };
}
