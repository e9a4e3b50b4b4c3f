import { Container } from '@mortise/core';
const container = new Container();
class C0 {
  p0 = 0;
}
class C1 {
  static inject = [C0] as const;
  constructor(readonly p1: C0) {}
}
container.register(C1);
class C2 {
  static inject = [C1] as const;
  constructor(readonly p2: C1) {}
}
container.register(C2);
class C3 {
  static inject = [C1] as const;
  constructor(readonly p3: C1) {}
}
container.register(C3);
class C4 {
  static inject = [C2] as const;
  constructor(readonly p4: C2) {}
}
container.register(C4);
class C5 {
  static inject = [C2] as const;
  constructor(readonly p5: C2) {}
}
container.register(C5);
class C6 {
  static inject = [C3] as const;
  constructor(readonly p6: C3) {}
}
container.register(C6);
class C7 {
  static inject = [C3] as const;
  constructor(readonly p7: C3) {}
}
container.register(C7);
class C8 {
  static inject = [C4] as const;
  constructor(readonly p8: C4) {}
}
container.register(C8);
class C9 {
  static inject = [C4] as const;
  constructor(readonly p9: C4) {}
}
container.register(C9);
class C10 {
  static inject = [C5] as const;
  constructor(readonly p10: C5) {}
}
container.register(C10);
class C11 {
  static inject = [C5] as const;
  constructor(readonly p11: C5) {}
}
container.register(C11);
class C12 {
  static inject = [C6] as const;
  constructor(readonly p12: C6) {}
}
container.register(C12);
class C13 {
  static inject = [C6] as const;
  constructor(readonly p13: C6) {}
}
container.register(C13);
class C14 {
  static inject = [C7] as const;
  constructor(readonly p14: C7) {}
}
container.register(C14);
class C15 {
  static inject = [C7] as const;
  constructor(readonly p15: C7) {}
}
container.register(C15);
class C16 {
  static inject = [C8] as const;
  constructor(readonly p16: C8) {}
}
container.register(C16);
class C17 {
  static inject = [C8] as const;
  constructor(readonly p17: C8) {}
}
container.register(C17);
class C18 {
  static inject = [C9] as const;
  constructor(readonly p18: C9) {}
}
container.register(C18);
class C19 {
  static inject = [C9] as const;
  constructor(readonly p19: C9) {}
}
container.register(C19);
class C20 {
  static inject = [C10] as const;
  constructor(readonly p20: C10) {}
}
container.register(C20);
class C21 {
  static inject = [C10] as const;
  constructor(readonly p21: C10) {}
}
container.register(C21);
class C22 {
  static inject = [C11] as const;
  constructor(readonly p22: C11) {}
}
container.register(C22);
class C23 {
  static inject = [C11] as const;
  constructor(readonly p23: C11) {}
}
container.register(C23);
class C24 {
  static inject = [C12] as const;
  constructor(readonly p24: C12) {}
}
container.register(C24);
class C25 {
  static inject = [C12] as const;
  constructor(readonly p25: C12) {}
}
container.register(C25);
class C26 {
  static inject = [C13] as const;
  constructor(readonly p26: C13) {}
}
container.register(C26);
class C27 {
  static inject = [C13] as const;
  constructor(readonly p27: C13) {}
}
container.register(C27);
class C28 {
  static inject = [C14] as const;
  constructor(readonly p28: C14) {}
}
container.register(C28);
class C29 {
  static inject = [C14] as const;
  constructor(readonly p29: C14) {}
}
container.register(C29);
class C30 {
  static inject = [C15] as const;
  constructor(readonly p30: C15) {}
}
container.register(C30);
class C31 {
  static inject = [C15] as const;
  constructor(readonly p31: C15) {}
}
container.register(C31);
class C32 {
  static inject = [C16] as const;
  constructor(readonly p32: C16) {}
}
container.register(C32);
class C33 {
  static inject = [C16] as const;
  constructor(readonly p33: C16) {}
}
container.register(C33);
class C34 {
  static inject = [C17] as const;
  constructor(readonly p34: C17) {}
}
container.register(C34);
class C35 {
  static inject = [C17] as const;
  constructor(readonly p35: C17) {}
}
container.register(C35);
class C36 {
  static inject = [C18] as const;
  constructor(readonly p36: C18) {}
}
container.register(C36);
class C37 {
  static inject = [C18] as const;
  constructor(readonly p37: C18) {}
}
container.register(C37);
class C38 {
  static inject = [C19] as const;
  constructor(readonly p38: C19) {}
}
container.register(C38);
class C39 {
  static inject = [C19] as const;
  constructor(readonly p39: C19) {}
}
container.register(C39);
class C40 {
  static inject = [C20] as const;
  constructor(readonly p40: C20) {}
}
container.register(C40);
class C41 {
  static inject = [C20] as const;
  constructor(readonly p41: C20) {}
}
container.register(C41);
class C42 {
  static inject = [C21] as const;
  constructor(readonly p42: C21) {}
}
container.register(C42);
class C43 {
  static inject = [C21] as const;
  constructor(readonly p43: C21) {}
}
container.register(C43);
class C44 {
  static inject = [C22] as const;
  constructor(readonly p44: C22) {}
}
container.register(C44);
class C45 {
  static inject = [C22] as const;
  constructor(readonly p45: C22) {}
}
container.register(C45);
class C46 {
  static inject = [C23] as const;
  constructor(readonly p46: C23) {}
}
container.register(C46);
class C47 {
  static inject = [C23] as const;
  constructor(readonly p47: C23) {}
}
container.register(C47);
class C48 {
  static inject = [C24] as const;
  constructor(readonly p48: C24) {}
}
container.register(C48);
class C49 {
  static inject = [C24] as const;
  constructor(readonly p49: C24) {}
}
container.register(C49);
class C50 {
  static inject = [C25] as const;
  constructor(readonly p50: C25) {}
}
container.register(C50);
class C51 {
  static inject = [C25] as const;
  constructor(readonly p51: C25) {}
}
container.register(C51);
class C52 {
  static inject = [C26] as const;
  constructor(readonly p52: C26) {}
}
container.register(C52);
class C53 {
  static inject = [C26] as const;
  constructor(readonly p53: C26) {}
}
container.register(C53);
class C54 {
  static inject = [C27] as const;
  constructor(readonly p54: C27) {}
}
container.register(C54);
class C55 {
  static inject = [C27] as const;
  constructor(readonly p55: C27) {}
}
container.register(C55);
class C56 {
  static inject = [C28] as const;
  constructor(readonly p56: C28) {}
}
container.register(C56);
class C57 {
  static inject = [C28] as const;
  constructor(readonly p57: C28) {}
}
container.register(C57);
class C58 {
  static inject = [C29] as const;
  constructor(readonly p58: C29) {}
}
container.register(C58);
class C59 {
  static inject = [C29] as const;
  constructor(readonly p59: C29) {}
}
container.register(C59);
class C60 {
  static inject = [C30] as const;
  constructor(readonly p60: C30) {}
}
container.register(C60);
class C61 {
  static inject = [C30] as const;
  constructor(readonly p61: C30) {}
}
container.register(C61);
class C62 {
  static inject = [C31] as const;
  constructor(readonly p62: C31) {}
}
container.register(C62);
class C63 {
  static inject = [C31] as const;
  constructor(readonly p63: C31) {}
}
container.register(C63);
class C64 {
  static inject = [C32] as const;
  constructor(readonly p64: C32) {}
}
container.register(C64);
class C65 {
  static inject = [C32] as const;
  constructor(readonly p65: C32) {}
}
container.register(C65);
class C66 {
  static inject = [C33] as const;
  constructor(readonly p66: C33) {}
}
container.register(C66);
class C67 {
  static inject = [C33] as const;
  constructor(readonly p67: C33) {}
}
container.register(C67);
class C68 {
  static inject = [C34] as const;
  constructor(readonly p68: C34) {}
}
container.register(C68);
class C69 {
  static inject = [C34] as const;
  constructor(readonly p69: C34) {}
}
container.register(C69);
class C70 {
  static inject = [C35] as const;
  constructor(readonly p70: C35) {}
}
container.register(C70);
class C71 {
  static inject = [C35] as const;
  constructor(readonly p71: C35) {}
}
container.register(C71);
class C72 {
  static inject = [C36] as const;
  constructor(readonly p72: C36) {}
}
container.register(C72);
class C73 {
  static inject = [C36] as const;
  constructor(readonly p73: C36) {}
}
container.register(C73);
class C74 {
  static inject = [C37] as const;
  constructor(readonly p74: C37) {}
}
container.register(C74);
class C75 {
  static inject = [C37] as const;
  constructor(readonly p75: C37) {}
}
container.register(C75);
class C76 {
  static inject = [C38] as const;
  constructor(readonly p76: C38) {}
}
container.register(C76);
class C77 {
  static inject = [C38] as const;
  constructor(readonly p77: C38) {}
}
container.register(C77);
class C78 {
  static inject = [C39] as const;
  constructor(readonly p78: C39) {}
}
container.register(C78);
class C79 {
  static inject = [C39] as const;
  constructor(readonly p79: C39) {}
}
container.register(C79);
class C80 {
  static inject = [C40] as const;
  constructor(readonly p80: C40) {}
}
container.register(C80);
class C81 {
  static inject = [C40] as const;
  constructor(readonly p81: C40) {}
}
container.register(C81);
class C82 {
  static inject = [C41] as const;
  constructor(readonly p82: C41) {}
}
container.register(C82);
class C83 {
  static inject = [C41] as const;
  constructor(readonly p83: C41) {}
}
container.register(C83);
class C84 {
  static inject = [C42] as const;
  constructor(readonly p84: C42) {}
}
container.register(C84);
class C85 {
  static inject = [C42] as const;
  constructor(readonly p85: C42) {}
}
container.register(C85);
class C86 {
  static inject = [C43] as const;
  constructor(readonly p86: C43) {}
}
container.register(C86);
class C87 {
  static inject = [C43] as const;
  constructor(readonly p87: C43) {}
}
container.register(C87);
class C88 {
  static inject = [C44] as const;
  constructor(readonly p88: C44) {}
}
container.register(C88);
class C89 {
  static inject = [C44] as const;
  constructor(readonly p89: C44) {}
}
container.register(C89);
class C90 {
  static inject = [C45] as const;
  constructor(readonly p90: C45) {}
}
container.register(C90);
class C91 {
  static inject = [C45] as const;
  constructor(readonly p91: C45) {}
}
container.register(C91);
class C92 {
  static inject = [C46] as const;
  constructor(readonly p92: C46) {}
}
container.register(C92);
class C93 {
  static inject = [C46] as const;
  constructor(readonly p93: C46) {}
}
container.register(C93);
class C94 {
  static inject = [C47] as const;
  constructor(readonly p94: C47) {}
}
container.register(C94);
class C95 {
  static inject = [C47] as const;
  constructor(readonly p95: C47) {}
}
container.register(C95);
class C96 {
  static inject = [C48] as const;
  constructor(readonly p96: C48) {}
}
container.register(C96);
class C97 {
  static inject = [C48] as const;
  constructor(readonly p97: C48) {}
}
container.register(C97);
class C98 {
  static inject = [C49] as const;
  constructor(readonly p98: C49) {}
}
container.register(C98);
class C99 {
  static inject = [C49] as const;
  constructor(readonly p99: C49) {}
}
container.register(C99);
class C100 {
  static inject = [C50] as const;
  constructor(readonly p100: C50) {}
}
container.register(C100);
class C101 {
  static inject = [C50] as const;
  constructor(readonly p101: C50) {}
}
container.register(C101);
class C102 {
  static inject = [C51] as const;
  constructor(readonly p102: C51) {}
}
container.register(C102);
class C103 {
  static inject = [C51] as const;
  constructor(readonly p103: C51) {}
}
container.register(C103);
class C104 {
  static inject = [C52] as const;
  constructor(readonly p104: C52) {}
}
container.register(C104);
class C105 {
  static inject = [C52] as const;
  constructor(readonly p105: C52) {}
}
container.register(C105);
class C106 {
  static inject = [C53] as const;
  constructor(readonly p106: C53) {}
}
container.register(C106);
class C107 {
  static inject = [C53] as const;
  constructor(readonly p107: C53) {}
}
container.register(C107);
class C108 {
  static inject = [C54] as const;
  constructor(readonly p108: C54) {}
}
container.register(C108);
class C109 {
  static inject = [C54] as const;
  constructor(readonly p109: C54) {}
}
container.register(C109);
class C110 {
  static inject = [C55] as const;
  constructor(readonly p110: C55) {}
}
container.register(C110);
class C111 {
  static inject = [C55] as const;
  constructor(readonly p111: C55) {}
}
container.register(C111);
class C112 {
  static inject = [C56] as const;
  constructor(readonly p112: C56) {}
}
container.register(C112);
class C113 {
  static inject = [C56] as const;
  constructor(readonly p113: C56) {}
}
container.register(C113);
class C114 {
  static inject = [C57] as const;
  constructor(readonly p114: C57) {}
}
container.register(C114);
class C115 {
  static inject = [C57] as const;
  constructor(readonly p115: C57) {}
}
container.register(C115);
class C116 {
  static inject = [C58] as const;
  constructor(readonly p116: C58) {}
}
container.register(C116);
class C117 {
  static inject = [C58] as const;
  constructor(readonly p117: C58) {}
}
container.register(C117);
class C118 {
  static inject = [C59] as const;
  constructor(readonly p118: C59) {}
}
container.register(C118);
class C119 {
  static inject = [C59] as const;
  constructor(readonly p119: C59) {}
}
container.register(C119);
class C120 {
  static inject = [C60] as const;
  constructor(readonly p120: C60) {}
}
container.register(C120);
class C121 {
  static inject = [C60] as const;
  constructor(readonly p121: C60) {}
}
container.register(C121);
class C122 {
  static inject = [C61] as const;
  constructor(readonly p122: C61) {}
}
container.register(C122);
class C123 {
  static inject = [C61] as const;
  constructor(readonly p123: C61) {}
}
container.register(C123);
class C124 {
  static inject = [C62] as const;
  constructor(readonly p124: C62) {}
}
container.register(C124);
class C125 {
  static inject = [C62] as const;
  constructor(readonly p125: C62) {}
}
container.register(C125);
class C126 {
  static inject = [C63] as const;
  constructor(readonly p126: C63) {}
}
container.register(C126);
class C127 {
  static inject = [C63] as const;
  constructor(readonly p127: C63) {}
}
container.register(C127);
class C128 {
  static inject = [C64] as const;
  constructor(readonly p128: C64) {}
}
container.register(C128);
class C129 {
  static inject = [C64] as const;
  constructor(readonly p129: C64) {}
}
container.register(C129);
class C130 {
  static inject = [C65] as const;
  constructor(readonly p130: C65) {}
}
container.register(C130);
class C131 {
  static inject = [C65] as const;
  constructor(readonly p131: C65) {}
}
container.register(C131);
class C132 {
  static inject = [C66] as const;
  constructor(readonly p132: C66) {}
}
container.register(C132);
class C133 {
  static inject = [C66] as const;
  constructor(readonly p133: C66) {}
}
container.register(C133);
class C134 {
  static inject = [C67] as const;
  constructor(readonly p134: C67) {}
}
container.register(C134);
class C135 {
  static inject = [C67] as const;
  constructor(readonly p135: C67) {}
}
container.register(C135);
class C136 {
  static inject = [C68] as const;
  constructor(readonly p136: C68) {}
}
container.register(C136);
class C137 {
  static inject = [C68] as const;
  constructor(readonly p137: C68) {}
}
container.register(C137);
class C138 {
  static inject = [C69] as const;
  constructor(readonly p138: C69) {}
}
container.register(C138);
class C139 {
  static inject = [C69] as const;
  constructor(readonly p139: C69) {}
}
container.register(C139);
class C140 {
  static inject = [C70] as const;
  constructor(readonly p140: C70) {}
}
container.register(C140);
class C141 {
  static inject = [C70] as const;
  constructor(readonly p141: C70) {}
}
container.register(C141);
class C142 {
  static inject = [C71] as const;
  constructor(readonly p142: C71) {}
}
container.register(C142);
class C143 {
  static inject = [C71] as const;
  constructor(readonly p143: C71) {}
}
container.register(C143);
class C144 {
  static inject = [C72] as const;
  constructor(readonly p144: C72) {}
}
container.register(C144);
class C145 {
  static inject = [C72] as const;
  constructor(readonly p145: C72) {}
}
container.register(C145);
class C146 {
  static inject = [C73] as const;
  constructor(readonly p146: C73) {}
}
container.register(C146);
class C147 {
  static inject = [C73] as const;
  constructor(readonly p147: C73) {}
}
container.register(C147);
class C148 {
  static inject = [C74] as const;
  constructor(readonly p148: C74) {}
}
container.register(C148);
class C149 {
  static inject = [C74] as const;
  constructor(readonly p149: C74) {}
}
container.register(C149);
class C150 {
  static inject = [C75] as const;
  constructor(readonly p150: C75) {}
}
container.register(C150);
class C151 {
  static inject = [C75] as const;
  constructor(readonly p151: C75) {}
}
container.register(C151);
class C152 {
  static inject = [C76] as const;
  constructor(readonly p152: C76) {}
}
container.register(C152);
class C153 {
  static inject = [C76] as const;
  constructor(readonly p153: C76) {}
}
container.register(C153);
class C154 {
  static inject = [C77] as const;
  constructor(readonly p154: C77) {}
}
container.register(C154);
class C155 {
  static inject = [C77] as const;
  constructor(readonly p155: C77) {}
}
container.register(C155);
class C156 {
  static inject = [C78] as const;
  constructor(readonly p156: C78) {}
}
container.register(C156);
class C157 {
  static inject = [C78] as const;
  constructor(readonly p157: C78) {}
}
container.register(C157);
class C158 {
  static inject = [C79] as const;
  constructor(readonly p158: C79) {}
}
container.register(C158);
class C159 {
  static inject = [C79] as const;
  constructor(readonly p159: C79) {}
}
container.register(C159);
class C160 {
  static inject = [C80] as const;
  constructor(readonly p160: C80) {}
}
container.register(C160);
class C161 {
  static inject = [C80] as const;
  constructor(readonly p161: C80) {}
}
container.register(C161);
class C162 {
  static inject = [C81] as const;
  constructor(readonly p162: C81) {}
}
container.register(C162);
class C163 {
  static inject = [C81] as const;
  constructor(readonly p163: C81) {}
}
container.register(C163);
class C164 {
  static inject = [C82] as const;
  constructor(readonly p164: C82) {}
}
container.register(C164);
class C165 {
  static inject = [C82] as const;
  constructor(readonly p165: C82) {}
}
container.register(C165);
class C166 {
  static inject = [C83] as const;
  constructor(readonly p166: C83) {}
}
container.register(C166);
class C167 {
  static inject = [C83] as const;
  constructor(readonly p167: C83) {}
}
container.register(C167);
class C168 {
  static inject = [C84] as const;
  constructor(readonly p168: C84) {}
}
container.register(C168);
class C169 {
  static inject = [C84] as const;
  constructor(readonly p169: C84) {}
}
container.register(C169);
class C170 {
  static inject = [C85] as const;
  constructor(readonly p170: C85) {}
}
container.register(C170);
class C171 {
  static inject = [C85] as const;
  constructor(readonly p171: C85) {}
}
container.register(C171);
class C172 {
  static inject = [C86] as const;
  constructor(readonly p172: C86) {}
}
container.register(C172);
class C173 {
  static inject = [C86] as const;
  constructor(readonly p173: C86) {}
}
container.register(C173);
class C174 {
  static inject = [C87] as const;
  constructor(readonly p174: C87) {}
}
container.register(C174);
class C175 {
  static inject = [C87] as const;
  constructor(readonly p175: C87) {}
}
container.register(C175);
class C176 {
  static inject = [C88] as const;
  constructor(readonly p176: C88) {}
}
container.register(C176);
class C177 {
  static inject = [C88] as const;
  constructor(readonly p177: C88) {}
}
container.register(C177);
class C178 {
  static inject = [C89] as const;
  constructor(readonly p178: C89) {}
}
container.register(C178);
class C179 {
  static inject = [C89] as const;
  constructor(readonly p179: C89) {}
}
container.register(C179);
class C180 {
  static inject = [C90] as const;
  constructor(readonly p180: C90) {}
}
container.register(C180);
class C181 {
  static inject = [C90] as const;
  constructor(readonly p181: C90) {}
}
container.register(C181);
class C182 {
  static inject = [C91] as const;
  constructor(readonly p182: C91) {}
}
container.register(C182);
class C183 {
  static inject = [C91] as const;
  constructor(readonly p183: C91) {}
}
container.register(C183);
class C184 {
  static inject = [C92] as const;
  constructor(readonly p184: C92) {}
}
container.register(C184);
class C185 {
  static inject = [C92] as const;
  constructor(readonly p185: C92) {}
}
container.register(C185);
class C186 {
  static inject = [C93] as const;
  constructor(readonly p186: C93) {}
}
container.register(C186);
class C187 {
  static inject = [C93] as const;
  constructor(readonly p187: C93) {}
}
container.register(C187);
class C188 {
  static inject = [C94] as const;
  constructor(readonly p188: C94) {}
}
container.register(C188);
class C189 {
  static inject = [C94] as const;
  constructor(readonly p189: C94) {}
}
container.register(C189);
class C190 {
  static inject = [C95] as const;
  constructor(readonly p190: C95) {}
}
container.register(C190);
class C191 {
  static inject = [C95] as const;
  constructor(readonly p191: C95) {}
}
container.register(C191);
class C192 {
  static inject = [C96] as const;
  constructor(readonly p192: C96) {}
}
container.register(C192);
class C193 {
  static inject = [C96] as const;
  constructor(readonly p193: C96) {}
}
container.register(C193);
class C194 {
  static inject = [C97] as const;
  constructor(readonly p194: C97) {}
}
container.register(C194);
class C195 {
  static inject = [C97] as const;
  constructor(readonly p195: C97) {}
}
container.register(C195);
class C196 {
  static inject = [C98] as const;
  constructor(readonly p196: C98) {}
}
container.register(C196);
class C197 {
  static inject = [C98] as const;
  constructor(readonly p197: C98) {}
}
container.register(C197);
class C198 {
  static inject = [C99] as const;
  constructor(readonly p198: C99) {}
}
container.register(C198);
class C199 {
  static inject = [C99] as const;
  constructor(readonly p199: C99) {}
}
container.register(C199);
class C200 {
  static inject = [C100] as const;
  constructor(readonly p200: C100) {}
}
container.register(C200);
class C201 {
  static inject = [C100] as const;
  constructor(readonly p201: C100) {}
}
container.register(C201);
class C202 {
  static inject = [C101] as const;
  constructor(readonly p202: C101) {}
}
container.register(C202);
class C203 {
  static inject = [C101] as const;
  constructor(readonly p203: C101) {}
}
container.register(C203);
class C204 {
  static inject = [C102] as const;
  constructor(readonly p204: C102) {}
}
container.register(C204);
class C205 {
  static inject = [C102] as const;
  constructor(readonly p205: C102) {}
}
container.register(C205);
class C206 {
  static inject = [C103] as const;
  constructor(readonly p206: C103) {}
}
container.register(C206);
class C207 {
  static inject = [C103] as const;
  constructor(readonly p207: C103) {}
}
container.register(C207);
class C208 {
  static inject = [C104] as const;
  constructor(readonly p208: C104) {}
}
container.register(C208);
class C209 {
  static inject = [C104] as const;
  constructor(readonly p209: C104) {}
}
container.register(C209);
class C210 {
  static inject = [C105] as const;
  constructor(readonly p210: C105) {}
}
container.register(C210);
class C211 {
  static inject = [C105] as const;
  constructor(readonly p211: C105) {}
}
container.register(C211);
class C212 {
  static inject = [C106] as const;
  constructor(readonly p212: C106) {}
}
container.register(C212);
class C213 {
  static inject = [C106] as const;
  constructor(readonly p213: C106) {}
}
container.register(C213);
class C214 {
  static inject = [C107] as const;
  constructor(readonly p214: C107) {}
}
container.register(C214);
class C215 {
  static inject = [C107] as const;
  constructor(readonly p215: C107) {}
}
container.register(C215);
class C216 {
  static inject = [C108] as const;
  constructor(readonly p216: C108) {}
}
container.register(C216);
class C217 {
  static inject = [C108] as const;
  constructor(readonly p217: C108) {}
}
container.register(C217);
class C218 {
  static inject = [C109] as const;
  constructor(readonly p218: C109) {}
}
container.register(C218);
class C219 {
  static inject = [C109] as const;
  constructor(readonly p219: C109) {}
}
container.register(C219);
class C220 {
  static inject = [C110] as const;
  constructor(readonly p220: C110) {}
}
container.register(C220);
class C221 {
  static inject = [C110] as const;
  constructor(readonly p221: C110) {}
}
container.register(C221);
class C222 {
  static inject = [C111] as const;
  constructor(readonly p222: C111) {}
}
container.register(C222);
class C223 {
  static inject = [C111] as const;
  constructor(readonly p223: C111) {}
}
container.register(C223);
class C224 {
  static inject = [C112] as const;
  constructor(readonly p224: C112) {}
}
container.register(C224);
class C225 {
  static inject = [C112] as const;
  constructor(readonly p225: C112) {}
}
container.register(C225);
class C226 {
  static inject = [C113] as const;
  constructor(readonly p226: C113) {}
}
container.register(C226);
class C227 {
  static inject = [C113] as const;
  constructor(readonly p227: C113) {}
}
container.register(C227);
class C228 {
  static inject = [C114] as const;
  constructor(readonly p228: C114) {}
}
container.register(C228);
class C229 {
  static inject = [C114] as const;
  constructor(readonly p229: C114) {}
}
container.register(C229);
class C230 {
  static inject = [C115] as const;
  constructor(readonly p230: C115) {}
}
container.register(C230);
class C231 {
  static inject = [C115] as const;
  constructor(readonly p231: C115) {}
}
container.register(C231);
class C232 {
  static inject = [C116] as const;
  constructor(readonly p232: C116) {}
}
container.register(C232);
class C233 {
  static inject = [C116] as const;
  constructor(readonly p233: C116) {}
}
container.register(C233);
class C234 {
  static inject = [C117] as const;
  constructor(readonly p234: C117) {}
}
container.register(C234);
class C235 {
  static inject = [C117] as const;
  constructor(readonly p235: C117) {}
}
container.register(C235);
class C236 {
  static inject = [C118] as const;
  constructor(readonly p236: C118) {}
}
container.register(C236);
class C237 {
  static inject = [C118] as const;
  constructor(readonly p237: C118) {}
}
container.register(C237);
class C238 {
  static inject = [C119] as const;
  constructor(readonly p238: C119) {}
}
container.register(C238);
class C239 {
  static inject = [C119] as const;
  constructor(readonly p239: C119) {}
}
container.register(C239);
class C240 {
  static inject = [C120] as const;
  constructor(readonly p240: C120) {}
}
container.register(C240);
class C241 {
  static inject = [C120] as const;
  constructor(readonly p241: C120) {}
}
container.register(C241);
class C242 {
  static inject = [C121] as const;
  constructor(readonly p242: C121) {}
}
container.register(C242);
class C243 {
  static inject = [C121] as const;
  constructor(readonly p243: C121) {}
}
container.register(C243);
class C244 {
  static inject = [C122] as const;
  constructor(readonly p244: C122) {}
}
container.register(C244);
class C245 {
  static inject = [C122] as const;
  constructor(readonly p245: C122) {}
}
container.register(C245);
class C246 {
  static inject = [C123] as const;
  constructor(readonly p246: C123) {}
}
container.register(C246);
class C247 {
  static inject = [C123] as const;
  constructor(readonly p247: C123) {}
}
container.register(C247);
class C248 {
  static inject = [C124] as const;
  constructor(readonly p248: C124) {}
}
container.register(C248);
class C249 {
  static inject = [C124] as const;
  constructor(readonly p249: C124) {}
}
container.register(C249);
class C250 {
  static inject = [C125] as const;
  constructor(readonly p250: C125) {}
}
container.register(C250);
