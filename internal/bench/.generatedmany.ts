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
class C251 {
  static inject = [C125] as const;
  constructor(readonly p251: C125) {}
}
container.register(C251);
class C252 {
  static inject = [C126] as const;
  constructor(readonly p252: C126) {}
}
container.register(C252);
class C253 {
  static inject = [C126] as const;
  constructor(readonly p253: C126) {}
}
container.register(C253);
class C254 {
  static inject = [C127] as const;
  constructor(readonly p254: C127) {}
}
container.register(C254);
class C255 {
  static inject = [C127] as const;
  constructor(readonly p255: C127) {}
}
container.register(C255);
class C256 {
  static inject = [C128] as const;
  constructor(readonly p256: C128) {}
}
container.register(C256);
class C257 {
  static inject = [C128] as const;
  constructor(readonly p257: C128) {}
}
container.register(C257);
class C258 {
  static inject = [C129] as const;
  constructor(readonly p258: C129) {}
}
container.register(C258);
class C259 {
  static inject = [C129] as const;
  constructor(readonly p259: C129) {}
}
container.register(C259);
class C260 {
  static inject = [C130] as const;
  constructor(readonly p260: C130) {}
}
container.register(C260);
class C261 {
  static inject = [C130] as const;
  constructor(readonly p261: C130) {}
}
container.register(C261);
class C262 {
  static inject = [C131] as const;
  constructor(readonly p262: C131) {}
}
container.register(C262);
class C263 {
  static inject = [C131] as const;
  constructor(readonly p263: C131) {}
}
container.register(C263);
class C264 {
  static inject = [C132] as const;
  constructor(readonly p264: C132) {}
}
container.register(C264);
class C265 {
  static inject = [C132] as const;
  constructor(readonly p265: C132) {}
}
container.register(C265);
class C266 {
  static inject = [C133] as const;
  constructor(readonly p266: C133) {}
}
container.register(C266);
class C267 {
  static inject = [C133] as const;
  constructor(readonly p267: C133) {}
}
container.register(C267);
class C268 {
  static inject = [C134] as const;
  constructor(readonly p268: C134) {}
}
container.register(C268);
class C269 {
  static inject = [C134] as const;
  constructor(readonly p269: C134) {}
}
container.register(C269);
class C270 {
  static inject = [C135] as const;
  constructor(readonly p270: C135) {}
}
container.register(C270);
class C271 {
  static inject = [C135] as const;
  constructor(readonly p271: C135) {}
}
container.register(C271);
class C272 {
  static inject = [C136] as const;
  constructor(readonly p272: C136) {}
}
container.register(C272);
class C273 {
  static inject = [C136] as const;
  constructor(readonly p273: C136) {}
}
container.register(C273);
class C274 {
  static inject = [C137] as const;
  constructor(readonly p274: C137) {}
}
container.register(C274);
class C275 {
  static inject = [C137] as const;
  constructor(readonly p275: C137) {}
}
container.register(C275);
class C276 {
  static inject = [C138] as const;
  constructor(readonly p276: C138) {}
}
container.register(C276);
class C277 {
  static inject = [C138] as const;
  constructor(readonly p277: C138) {}
}
container.register(C277);
class C278 {
  static inject = [C139] as const;
  constructor(readonly p278: C139) {}
}
container.register(C278);
class C279 {
  static inject = [C139] as const;
  constructor(readonly p279: C139) {}
}
container.register(C279);
class C280 {
  static inject = [C140] as const;
  constructor(readonly p280: C140) {}
}
container.register(C280);
class C281 {
  static inject = [C140] as const;
  constructor(readonly p281: C140) {}
}
container.register(C281);
class C282 {
  static inject = [C141] as const;
  constructor(readonly p282: C141) {}
}
container.register(C282);
class C283 {
  static inject = [C141] as const;
  constructor(readonly p283: C141) {}
}
container.register(C283);
class C284 {
  static inject = [C142] as const;
  constructor(readonly p284: C142) {}
}
container.register(C284);
class C285 {
  static inject = [C142] as const;
  constructor(readonly p285: C142) {}
}
container.register(C285);
class C286 {
  static inject = [C143] as const;
  constructor(readonly p286: C143) {}
}
container.register(C286);
class C287 {
  static inject = [C143] as const;
  constructor(readonly p287: C143) {}
}
container.register(C287);
class C288 {
  static inject = [C144] as const;
  constructor(readonly p288: C144) {}
}
container.register(C288);
class C289 {
  static inject = [C144] as const;
  constructor(readonly p289: C144) {}
}
container.register(C289);
class C290 {
  static inject = [C145] as const;
  constructor(readonly p290: C145) {}
}
container.register(C290);
class C291 {
  static inject = [C145] as const;
  constructor(readonly p291: C145) {}
}
container.register(C291);
class C292 {
  static inject = [C146] as const;
  constructor(readonly p292: C146) {}
}
container.register(C292);
class C293 {
  static inject = [C146] as const;
  constructor(readonly p293: C146) {}
}
container.register(C293);
class C294 {
  static inject = [C147] as const;
  constructor(readonly p294: C147) {}
}
container.register(C294);
class C295 {
  static inject = [C147] as const;
  constructor(readonly p295: C147) {}
}
container.register(C295);
class C296 {
  static inject = [C148] as const;
  constructor(readonly p296: C148) {}
}
container.register(C296);
class C297 {
  static inject = [C148] as const;
  constructor(readonly p297: C148) {}
}
container.register(C297);
class C298 {
  static inject = [C149] as const;
  constructor(readonly p298: C149) {}
}
container.register(C298);
class C299 {
  static inject = [C149] as const;
  constructor(readonly p299: C149) {}
}
container.register(C299);
class C300 {
  static inject = [C150] as const;
  constructor(readonly p300: C150) {}
}
container.register(C300);
class C301 {
  static inject = [C150] as const;
  constructor(readonly p301: C150) {}
}
container.register(C301);
class C302 {
  static inject = [C151] as const;
  constructor(readonly p302: C151) {}
}
container.register(C302);
class C303 {
  static inject = [C151] as const;
  constructor(readonly p303: C151) {}
}
container.register(C303);
class C304 {
  static inject = [C152] as const;
  constructor(readonly p304: C152) {}
}
container.register(C304);
class C305 {
  static inject = [C152] as const;
  constructor(readonly p305: C152) {}
}
container.register(C305);
class C306 {
  static inject = [C153] as const;
  constructor(readonly p306: C153) {}
}
container.register(C306);
class C307 {
  static inject = [C153] as const;
  constructor(readonly p307: C153) {}
}
container.register(C307);
class C308 {
  static inject = [C154] as const;
  constructor(readonly p308: C154) {}
}
container.register(C308);
class C309 {
  static inject = [C154] as const;
  constructor(readonly p309: C154) {}
}
container.register(C309);
class C310 {
  static inject = [C155] as const;
  constructor(readonly p310: C155) {}
}
container.register(C310);
class C311 {
  static inject = [C155] as const;
  constructor(readonly p311: C155) {}
}
container.register(C311);
class C312 {
  static inject = [C156] as const;
  constructor(readonly p312: C156) {}
}
container.register(C312);
class C313 {
  static inject = [C156] as const;
  constructor(readonly p313: C156) {}
}
container.register(C313);
class C314 {
  static inject = [C157] as const;
  constructor(readonly p314: C157) {}
}
container.register(C314);
class C315 {
  static inject = [C157] as const;
  constructor(readonly p315: C157) {}
}
container.register(C315);
class C316 {
  static inject = [C158] as const;
  constructor(readonly p316: C158) {}
}
container.register(C316);
class C317 {
  static inject = [C158] as const;
  constructor(readonly p317: C158) {}
}
container.register(C317);
class C318 {
  static inject = [C159] as const;
  constructor(readonly p318: C159) {}
}
container.register(C318);
class C319 {
  static inject = [C159] as const;
  constructor(readonly p319: C159) {}
}
container.register(C319);
class C320 {
  static inject = [C160] as const;
  constructor(readonly p320: C160) {}
}
container.register(C320);
class C321 {
  static inject = [C160] as const;
  constructor(readonly p321: C160) {}
}
container.register(C321);
class C322 {
  static inject = [C161] as const;
  constructor(readonly p322: C161) {}
}
container.register(C322);
class C323 {
  static inject = [C161] as const;
  constructor(readonly p323: C161) {}
}
container.register(C323);
class C324 {
  static inject = [C162] as const;
  constructor(readonly p324: C162) {}
}
container.register(C324);
class C325 {
  static inject = [C162] as const;
  constructor(readonly p325: C162) {}
}
container.register(C325);
class C326 {
  static inject = [C163] as const;
  constructor(readonly p326: C163) {}
}
container.register(C326);
class C327 {
  static inject = [C163] as const;
  constructor(readonly p327: C163) {}
}
container.register(C327);
class C328 {
  static inject = [C164] as const;
  constructor(readonly p328: C164) {}
}
container.register(C328);
class C329 {
  static inject = [C164] as const;
  constructor(readonly p329: C164) {}
}
container.register(C329);
class C330 {
  static inject = [C165] as const;
  constructor(readonly p330: C165) {}
}
container.register(C330);
class C331 {
  static inject = [C165] as const;
  constructor(readonly p331: C165) {}
}
container.register(C331);
class C332 {
  static inject = [C166] as const;
  constructor(readonly p332: C166) {}
}
container.register(C332);
class C333 {
  static inject = [C166] as const;
  constructor(readonly p333: C166) {}
}
container.register(C333);
class C334 {
  static inject = [C167] as const;
  constructor(readonly p334: C167) {}
}
container.register(C334);
class C335 {
  static inject = [C167] as const;
  constructor(readonly p335: C167) {}
}
container.register(C335);
class C336 {
  static inject = [C168] as const;
  constructor(readonly p336: C168) {}
}
container.register(C336);
class C337 {
  static inject = [C168] as const;
  constructor(readonly p337: C168) {}
}
container.register(C337);
class C338 {
  static inject = [C169] as const;
  constructor(readonly p338: C169) {}
}
container.register(C338);
class C339 {
  static inject = [C169] as const;
  constructor(readonly p339: C169) {}
}
container.register(C339);
class C340 {
  static inject = [C170] as const;
  constructor(readonly p340: C170) {}
}
container.register(C340);
class C341 {
  static inject = [C170] as const;
  constructor(readonly p341: C170) {}
}
container.register(C341);
class C342 {
  static inject = [C171] as const;
  constructor(readonly p342: C171) {}
}
container.register(C342);
class C343 {
  static inject = [C171] as const;
  constructor(readonly p343: C171) {}
}
container.register(C343);
class C344 {
  static inject = [C172] as const;
  constructor(readonly p344: C172) {}
}
container.register(C344);
class C345 {
  static inject = [C172] as const;
  constructor(readonly p345: C172) {}
}
container.register(C345);
class C346 {
  static inject = [C173] as const;
  constructor(readonly p346: C173) {}
}
container.register(C346);
class C347 {
  static inject = [C173] as const;
  constructor(readonly p347: C173) {}
}
container.register(C347);
class C348 {
  static inject = [C174] as const;
  constructor(readonly p348: C174) {}
}
container.register(C348);
class C349 {
  static inject = [C174] as const;
  constructor(readonly p349: C174) {}
}
container.register(C349);
class C350 {
  static inject = [C175] as const;
  constructor(readonly p350: C175) {}
}
container.register(C350);
class C351 {
  static inject = [C175] as const;
  constructor(readonly p351: C175) {}
}
container.register(C351);
class C352 {
  static inject = [C176] as const;
  constructor(readonly p352: C176) {}
}
container.register(C352);
class C353 {
  static inject = [C176] as const;
  constructor(readonly p353: C176) {}
}
container.register(C353);
class C354 {
  static inject = [C177] as const;
  constructor(readonly p354: C177) {}
}
container.register(C354);
class C355 {
  static inject = [C177] as const;
  constructor(readonly p355: C177) {}
}
container.register(C355);
class C356 {
  static inject = [C178] as const;
  constructor(readonly p356: C178) {}
}
container.register(C356);
class C357 {
  static inject = [C178] as const;
  constructor(readonly p357: C178) {}
}
container.register(C357);
class C358 {
  static inject = [C179] as const;
  constructor(readonly p358: C179) {}
}
container.register(C358);
class C359 {
  static inject = [C179] as const;
  constructor(readonly p359: C179) {}
}
container.register(C359);
class C360 {
  static inject = [C180] as const;
  constructor(readonly p360: C180) {}
}
container.register(C360);
class C361 {
  static inject = [C180] as const;
  constructor(readonly p361: C180) {}
}
container.register(C361);
class C362 {
  static inject = [C181] as const;
  constructor(readonly p362: C181) {}
}
container.register(C362);
class C363 {
  static inject = [C181] as const;
  constructor(readonly p363: C181) {}
}
container.register(C363);
class C364 {
  static inject = [C182] as const;
  constructor(readonly p364: C182) {}
}
container.register(C364);
class C365 {
  static inject = [C182] as const;
  constructor(readonly p365: C182) {}
}
container.register(C365);
class C366 {
  static inject = [C183] as const;
  constructor(readonly p366: C183) {}
}
container.register(C366);
class C367 {
  static inject = [C183] as const;
  constructor(readonly p367: C183) {}
}
container.register(C367);
class C368 {
  static inject = [C184] as const;
  constructor(readonly p368: C184) {}
}
container.register(C368);
class C369 {
  static inject = [C184] as const;
  constructor(readonly p369: C184) {}
}
container.register(C369);
class C370 {
  static inject = [C185] as const;
  constructor(readonly p370: C185) {}
}
container.register(C370);
class C371 {
  static inject = [C185] as const;
  constructor(readonly p371: C185) {}
}
container.register(C371);
class C372 {
  static inject = [C186] as const;
  constructor(readonly p372: C186) {}
}
container.register(C372);
class C373 {
  static inject = [C186] as const;
  constructor(readonly p373: C186) {}
}
container.register(C373);
class C374 {
  static inject = [C187] as const;
  constructor(readonly p374: C187) {}
}
container.register(C374);
class C375 {
  static inject = [C187] as const;
  constructor(readonly p375: C187) {}
}
container.register(C375);
class C376 {
  static inject = [C188] as const;
  constructor(readonly p376: C188) {}
}
container.register(C376);
class C377 {
  static inject = [C188] as const;
  constructor(readonly p377: C188) {}
}
container.register(C377);
class C378 {
  static inject = [C189] as const;
  constructor(readonly p378: C189) {}
}
container.register(C378);
class C379 {
  static inject = [C189] as const;
  constructor(readonly p379: C189) {}
}
container.register(C379);
class C380 {
  static inject = [C190] as const;
  constructor(readonly p380: C190) {}
}
container.register(C380);
class C381 {
  static inject = [C190] as const;
  constructor(readonly p381: C190) {}
}
container.register(C381);
class C382 {
  static inject = [C191] as const;
  constructor(readonly p382: C191) {}
}
container.register(C382);
class C383 {
  static inject = [C191] as const;
  constructor(readonly p383: C191) {}
}
container.register(C383);
class C384 {
  static inject = [C192] as const;
  constructor(readonly p384: C192) {}
}
container.register(C384);
class C385 {
  static inject = [C192] as const;
  constructor(readonly p385: C192) {}
}
container.register(C385);
class C386 {
  static inject = [C193] as const;
  constructor(readonly p386: C193) {}
}
container.register(C386);
class C387 {
  static inject = [C193] as const;
  constructor(readonly p387: C193) {}
}
container.register(C387);
class C388 {
  static inject = [C194] as const;
  constructor(readonly p388: C194) {}
}
container.register(C388);
class C389 {
  static inject = [C194] as const;
  constructor(readonly p389: C194) {}
}
container.register(C389);
class C390 {
  static inject = [C195] as const;
  constructor(readonly p390: C195) {}
}
container.register(C390);
class C391 {
  static inject = [C195] as const;
  constructor(readonly p391: C195) {}
}
container.register(C391);
class C392 {
  static inject = [C196] as const;
  constructor(readonly p392: C196) {}
}
container.register(C392);
class C393 {
  static inject = [C196] as const;
  constructor(readonly p393: C196) {}
}
container.register(C393);
class C394 {
  static inject = [C197] as const;
  constructor(readonly p394: C197) {}
}
container.register(C394);
class C395 {
  static inject = [C197] as const;
  constructor(readonly p395: C197) {}
}
container.register(C395);
class C396 {
  static inject = [C198] as const;
  constructor(readonly p396: C198) {}
}
container.register(C396);
class C397 {
  static inject = [C198] as const;
  constructor(readonly p397: C198) {}
}
container.register(C397);
class C398 {
  static inject = [C199] as const;
  constructor(readonly p398: C199) {}
}
container.register(C398);
class C399 {
  static inject = [C199] as const;
  constructor(readonly p399: C199) {}
}
container.register(C399);
class C400 {
  static inject = [C200] as const;
  constructor(readonly p400: C200) {}
}
container.register(C400);
class C401 {
  static inject = [C200] as const;
  constructor(readonly p401: C200) {}
}
container.register(C401);
class C402 {
  static inject = [C201] as const;
  constructor(readonly p402: C201) {}
}
container.register(C402);
class C403 {
  static inject = [C201] as const;
  constructor(readonly p403: C201) {}
}
container.register(C403);
class C404 {
  static inject = [C202] as const;
  constructor(readonly p404: C202) {}
}
container.register(C404);
class C405 {
  static inject = [C202] as const;
  constructor(readonly p405: C202) {}
}
container.register(C405);
class C406 {
  static inject = [C203] as const;
  constructor(readonly p406: C203) {}
}
container.register(C406);
class C407 {
  static inject = [C203] as const;
  constructor(readonly p407: C203) {}
}
container.register(C407);
class C408 {
  static inject = [C204] as const;
  constructor(readonly p408: C204) {}
}
container.register(C408);
class C409 {
  static inject = [C204] as const;
  constructor(readonly p409: C204) {}
}
container.register(C409);
class C410 {
  static inject = [C205] as const;
  constructor(readonly p410: C205) {}
}
container.register(C410);
class C411 {
  static inject = [C205] as const;
  constructor(readonly p411: C205) {}
}
container.register(C411);
class C412 {
  static inject = [C206] as const;
  constructor(readonly p412: C206) {}
}
container.register(C412);
class C413 {
  static inject = [C206] as const;
  constructor(readonly p413: C206) {}
}
container.register(C413);
class C414 {
  static inject = [C207] as const;
  constructor(readonly p414: C207) {}
}
container.register(C414);
class C415 {
  static inject = [C207] as const;
  constructor(readonly p415: C207) {}
}
container.register(C415);
class C416 {
  static inject = [C208] as const;
  constructor(readonly p416: C208) {}
}
container.register(C416);
class C417 {
  static inject = [C208] as const;
  constructor(readonly p417: C208) {}
}
container.register(C417);
class C418 {
  static inject = [C209] as const;
  constructor(readonly p418: C209) {}
}
container.register(C418);
class C419 {
  static inject = [C209] as const;
  constructor(readonly p419: C209) {}
}
container.register(C419);
class C420 {
  static inject = [C210] as const;
  constructor(readonly p420: C210) {}
}
container.register(C420);
class C421 {
  static inject = [C210] as const;
  constructor(readonly p421: C210) {}
}
container.register(C421);
class C422 {
  static inject = [C211] as const;
  constructor(readonly p422: C211) {}
}
container.register(C422);
class C423 {
  static inject = [C211] as const;
  constructor(readonly p423: C211) {}
}
container.register(C423);
class C424 {
  static inject = [C212] as const;
  constructor(readonly p424: C212) {}
}
container.register(C424);
class C425 {
  static inject = [C212] as const;
  constructor(readonly p425: C212) {}
}
container.register(C425);
class C426 {
  static inject = [C213] as const;
  constructor(readonly p426: C213) {}
}
container.register(C426);
class C427 {
  static inject = [C213] as const;
  constructor(readonly p427: C213) {}
}
container.register(C427);
class C428 {
  static inject = [C214] as const;
  constructor(readonly p428: C214) {}
}
container.register(C428);
class C429 {
  static inject = [C214] as const;
  constructor(readonly p429: C214) {}
}
container.register(C429);
class C430 {
  static inject = [C215] as const;
  constructor(readonly p430: C215) {}
}
container.register(C430);
class C431 {
  static inject = [C215] as const;
  constructor(readonly p431: C215) {}
}
container.register(C431);
class C432 {
  static inject = [C216] as const;
  constructor(readonly p432: C216) {}
}
container.register(C432);
class C433 {
  static inject = [C216] as const;
  constructor(readonly p433: C216) {}
}
container.register(C433);
class C434 {
  static inject = [C217] as const;
  constructor(readonly p434: C217) {}
}
container.register(C434);
class C435 {
  static inject = [C217] as const;
  constructor(readonly p435: C217) {}
}
container.register(C435);
class C436 {
  static inject = [C218] as const;
  constructor(readonly p436: C218) {}
}
container.register(C436);
class C437 {
  static inject = [C218] as const;
  constructor(readonly p437: C218) {}
}
container.register(C437);
class C438 {
  static inject = [C219] as const;
  constructor(readonly p438: C219) {}
}
container.register(C438);
class C439 {
  static inject = [C219] as const;
  constructor(readonly p439: C219) {}
}
container.register(C439);
class C440 {
  static inject = [C220] as const;
  constructor(readonly p440: C220) {}
}
container.register(C440);
class C441 {
  static inject = [C220] as const;
  constructor(readonly p441: C220) {}
}
container.register(C441);
class C442 {
  static inject = [C221] as const;
  constructor(readonly p442: C221) {}
}
container.register(C442);
class C443 {
  static inject = [C221] as const;
  constructor(readonly p443: C221) {}
}
container.register(C443);
class C444 {
  static inject = [C222] as const;
  constructor(readonly p444: C222) {}
}
container.register(C444);
class C445 {
  static inject = [C222] as const;
  constructor(readonly p445: C222) {}
}
container.register(C445);
class C446 {
  static inject = [C223] as const;
  constructor(readonly p446: C223) {}
}
container.register(C446);
class C447 {
  static inject = [C223] as const;
  constructor(readonly p447: C223) {}
}
container.register(C447);
class C448 {
  static inject = [C224] as const;
  constructor(readonly p448: C224) {}
}
container.register(C448);
class C449 {
  static inject = [C224] as const;
  constructor(readonly p449: C224) {}
}
container.register(C449);
class C450 {
  static inject = [C225] as const;
  constructor(readonly p450: C225) {}
}
container.register(C450);
class C451 {
  static inject = [C225] as const;
  constructor(readonly p451: C225) {}
}
container.register(C451);
class C452 {
  static inject = [C226] as const;
  constructor(readonly p452: C226) {}
}
container.register(C452);
class C453 {
  static inject = [C226] as const;
  constructor(readonly p453: C226) {}
}
container.register(C453);
class C454 {
  static inject = [C227] as const;
  constructor(readonly p454: C227) {}
}
container.register(C454);
class C455 {
  static inject = [C227] as const;
  constructor(readonly p455: C227) {}
}
container.register(C455);
class C456 {
  static inject = [C228] as const;
  constructor(readonly p456: C228) {}
}
container.register(C456);
class C457 {
  static inject = [C228] as const;
  constructor(readonly p457: C228) {}
}
container.register(C457);
class C458 {
  static inject = [C229] as const;
  constructor(readonly p458: C229) {}
}
container.register(C458);
class C459 {
  static inject = [C229] as const;
  constructor(readonly p459: C229) {}
}
container.register(C459);
class C460 {
  static inject = [C230] as const;
  constructor(readonly p460: C230) {}
}
container.register(C460);
class C461 {
  static inject = [C230] as const;
  constructor(readonly p461: C230) {}
}
container.register(C461);
class C462 {
  static inject = [C231] as const;
  constructor(readonly p462: C231) {}
}
container.register(C462);
class C463 {
  static inject = [C231] as const;
  constructor(readonly p463: C231) {}
}
container.register(C463);
class C464 {
  static inject = [C232] as const;
  constructor(readonly p464: C232) {}
}
container.register(C464);
class C465 {
  static inject = [C232] as const;
  constructor(readonly p465: C232) {}
}
container.register(C465);
class C466 {
  static inject = [C233] as const;
  constructor(readonly p466: C233) {}
}
container.register(C466);
class C467 {
  static inject = [C233] as const;
  constructor(readonly p467: C233) {}
}
container.register(C467);
class C468 {
  static inject = [C234] as const;
  constructor(readonly p468: C234) {}
}
container.register(C468);
class C469 {
  static inject = [C234] as const;
  constructor(readonly p469: C234) {}
}
container.register(C469);
class C470 {
  static inject = [C235] as const;
  constructor(readonly p470: C235) {}
}
container.register(C470);
class C471 {
  static inject = [C235] as const;
  constructor(readonly p471: C235) {}
}
container.register(C471);
class C472 {
  static inject = [C236] as const;
  constructor(readonly p472: C236) {}
}
container.register(C472);
class C473 {
  static inject = [C236] as const;
  constructor(readonly p473: C236) {}
}
container.register(C473);
class C474 {
  static inject = [C237] as const;
  constructor(readonly p474: C237) {}
}
container.register(C474);
class C475 {
  static inject = [C237] as const;
  constructor(readonly p475: C237) {}
}
container.register(C475);
class C476 {
  static inject = [C238] as const;
  constructor(readonly p476: C238) {}
}
container.register(C476);
class C477 {
  static inject = [C238] as const;
  constructor(readonly p477: C238) {}
}
container.register(C477);
class C478 {
  static inject = [C239] as const;
  constructor(readonly p478: C239) {}
}
container.register(C478);
class C479 {
  static inject = [C239] as const;
  constructor(readonly p479: C239) {}
}
container.register(C479);
class C480 {
  static inject = [C240] as const;
  constructor(readonly p480: C240) {}
}
container.register(C480);
class C481 {
  static inject = [C240] as const;
  constructor(readonly p481: C240) {}
}
container.register(C481);
class C482 {
  static inject = [C241] as const;
  constructor(readonly p482: C241) {}
}
container.register(C482);
class C483 {
  static inject = [C241] as const;
  constructor(readonly p483: C241) {}
}
container.register(C483);
class C484 {
  static inject = [C242] as const;
  constructor(readonly p484: C242) {}
}
container.register(C484);
class C485 {
  static inject = [C242] as const;
  constructor(readonly p485: C242) {}
}
container.register(C485);
class C486 {
  static inject = [C243] as const;
  constructor(readonly p486: C243) {}
}
container.register(C486);
class C487 {
  static inject = [C243] as const;
  constructor(readonly p487: C243) {}
}
container.register(C487);
class C488 {
  static inject = [C244] as const;
  constructor(readonly p488: C244) {}
}
container.register(C488);
class C489 {
  static inject = [C244] as const;
  constructor(readonly p489: C244) {}
}
container.register(C489);
class C490 {
  static inject = [C245] as const;
  constructor(readonly p490: C245) {}
}
container.register(C490);
class C491 {
  static inject = [C245] as const;
  constructor(readonly p491: C245) {}
}
container.register(C491);
class C492 {
  static inject = [C246] as const;
  constructor(readonly p492: C246) {}
}
container.register(C492);
class C493 {
  static inject = [C246] as const;
  constructor(readonly p493: C246) {}
}
container.register(C493);
class C494 {
  static inject = [C247] as const;
  constructor(readonly p494: C247) {}
}
container.register(C494);
class C495 {
  static inject = [C247] as const;
  constructor(readonly p495: C247) {}
}
container.register(C495);
class C496 {
  static inject = [C248] as const;
  constructor(readonly p496: C248) {}
}
container.register(C496);
class C497 {
  static inject = [C248] as const;
  constructor(readonly p497: C248) {}
}
container.register(C497);
class C498 {
  static inject = [C249] as const;
  constructor(readonly p498: C249) {}
}
container.register(C498);
class C499 {
  static inject = [C249] as const;
  constructor(readonly p499: C249) {}
}
container.register(C499);
class C500 {
  static inject = [C250] as const;
  constructor(readonly p500: C250) {}
}
container.register(C500);
class C501 {
  static inject = [C250] as const;
  constructor(readonly p501: C250) {}
}
container.register(C501);
class C502 {
  static inject = [C251] as const;
  constructor(readonly p502: C251) {}
}
container.register(C502);
class C503 {
  static inject = [C251] as const;
  constructor(readonly p503: C251) {}
}
container.register(C503);
class C504 {
  static inject = [C252] as const;
  constructor(readonly p504: C252) {}
}
container.register(C504);
class C505 {
  static inject = [C252] as const;
  constructor(readonly p505: C252) {}
}
container.register(C505);
class C506 {
  static inject = [C253] as const;
  constructor(readonly p506: C253) {}
}
container.register(C506);
class C507 {
  static inject = [C253] as const;
  constructor(readonly p507: C253) {}
}
container.register(C507);
class C508 {
  static inject = [C254] as const;
  constructor(readonly p508: C254) {}
}
container.register(C508);
class C509 {
  static inject = [C254] as const;
  constructor(readonly p509: C254) {}
}
container.register(C509);
class C510 {
  static inject = [C255] as const;
  constructor(readonly p510: C255) {}
}
container.register(C510);
class C511 {
  static inject = [C255] as const;
  constructor(readonly p511: C255) {}
}
container.register(C511);
class C512 {
  static inject = [C256] as const;
  constructor(readonly p512: C256) {}
}
container.register(C512);
class C513 {
  static inject = [C256] as const;
  constructor(readonly p513: C256) {}
}
container.register(C513);
class C514 {
  static inject = [C257] as const;
  constructor(readonly p514: C257) {}
}
container.register(C514);
class C515 {
  static inject = [C257] as const;
  constructor(readonly p515: C257) {}
}
container.register(C515);
class C516 {
  static inject = [C258] as const;
  constructor(readonly p516: C258) {}
}
container.register(C516);
class C517 {
  static inject = [C258] as const;
  constructor(readonly p517: C258) {}
}
container.register(C517);
class C518 {
  static inject = [C259] as const;
  constructor(readonly p518: C259) {}
}
container.register(C518);
class C519 {
  static inject = [C259] as const;
  constructor(readonly p519: C259) {}
}
container.register(C519);
class C520 {
  static inject = [C260] as const;
  constructor(readonly p520: C260) {}
}
container.register(C520);
class C521 {
  static inject = [C260] as const;
  constructor(readonly p521: C260) {}
}
container.register(C521);
class C522 {
  static inject = [C261] as const;
  constructor(readonly p522: C261) {}
}
container.register(C522);
class C523 {
  static inject = [C261] as const;
  constructor(readonly p523: C261) {}
}
container.register(C523);
class C524 {
  static inject = [C262] as const;
  constructor(readonly p524: C262) {}
}
container.register(C524);
class C525 {
  static inject = [C262] as const;
  constructor(readonly p525: C262) {}
}
container.register(C525);
class C526 {
  static inject = [C263] as const;
  constructor(readonly p526: C263) {}
}
container.register(C526);
class C527 {
  static inject = [C263] as const;
  constructor(readonly p527: C263) {}
}
container.register(C527);
class C528 {
  static inject = [C264] as const;
  constructor(readonly p528: C264) {}
}
container.register(C528);
class C529 {
  static inject = [C264] as const;
  constructor(readonly p529: C264) {}
}
container.register(C529);
class C530 {
  static inject = [C265] as const;
  constructor(readonly p530: C265) {}
}
container.register(C530);
class C531 {
  static inject = [C265] as const;
  constructor(readonly p531: C265) {}
}
container.register(C531);
class C532 {
  static inject = [C266] as const;
  constructor(readonly p532: C266) {}
}
container.register(C532);
class C533 {
  static inject = [C266] as const;
  constructor(readonly p533: C266) {}
}
container.register(C533);
class C534 {
  static inject = [C267] as const;
  constructor(readonly p534: C267) {}
}
container.register(C534);
class C535 {
  static inject = [C267] as const;
  constructor(readonly p535: C267) {}
}
container.register(C535);
class C536 {
  static inject = [C268] as const;
  constructor(readonly p536: C268) {}
}
container.register(C536);
class C537 {
  static inject = [C268] as const;
  constructor(readonly p537: C268) {}
}
container.register(C537);
class C538 {
  static inject = [C269] as const;
  constructor(readonly p538: C269) {}
}
container.register(C538);
class C539 {
  static inject = [C269] as const;
  constructor(readonly p539: C269) {}
}
container.register(C539);
class C540 {
  static inject = [C270] as const;
  constructor(readonly p540: C270) {}
}
container.register(C540);
class C541 {
  static inject = [C270] as const;
  constructor(readonly p541: C270) {}
}
container.register(C541);
class C542 {
  static inject = [C271] as const;
  constructor(readonly p542: C271) {}
}
container.register(C542);
class C543 {
  static inject = [C271] as const;
  constructor(readonly p543: C271) {}
}
container.register(C543);
class C544 {
  static inject = [C272] as const;
  constructor(readonly p544: C272) {}
}
container.register(C544);
class C545 {
  static inject = [C272] as const;
  constructor(readonly p545: C272) {}
}
container.register(C545);
class C546 {
  static inject = [C273] as const;
  constructor(readonly p546: C273) {}
}
container.register(C546);
class C547 {
  static inject = [C273] as const;
  constructor(readonly p547: C273) {}
}
container.register(C547);
class C548 {
  static inject = [C274] as const;
  constructor(readonly p548: C274) {}
}
container.register(C548);
class C549 {
  static inject = [C274] as const;
  constructor(readonly p549: C274) {}
}
container.register(C549);
class C550 {
  static inject = [C275] as const;
  constructor(readonly p550: C275) {}
}
container.register(C550);
class C551 {
  static inject = [C275] as const;
  constructor(readonly p551: C275) {}
}
container.register(C551);
class C552 {
  static inject = [C276] as const;
  constructor(readonly p552: C276) {}
}
container.register(C552);
class C553 {
  static inject = [C276] as const;
  constructor(readonly p553: C276) {}
}
container.register(C553);
class C554 {
  static inject = [C277] as const;
  constructor(readonly p554: C277) {}
}
container.register(C554);
class C555 {
  static inject = [C277] as const;
  constructor(readonly p555: C277) {}
}
container.register(C555);
class C556 {
  static inject = [C278] as const;
  constructor(readonly p556: C278) {}
}
container.register(C556);
class C557 {
  static inject = [C278] as const;
  constructor(readonly p557: C278) {}
}
container.register(C557);
class C558 {
  static inject = [C279] as const;
  constructor(readonly p558: C279) {}
}
container.register(C558);
class C559 {
  static inject = [C279] as const;
  constructor(readonly p559: C279) {}
}
container.register(C559);
class C560 {
  static inject = [C280] as const;
  constructor(readonly p560: C280) {}
}
container.register(C560);
class C561 {
  static inject = [C280] as const;
  constructor(readonly p561: C280) {}
}
container.register(C561);
class C562 {
  static inject = [C281] as const;
  constructor(readonly p562: C281) {}
}
container.register(C562);
class C563 {
  static inject = [C281] as const;
  constructor(readonly p563: C281) {}
}
container.register(C563);
class C564 {
  static inject = [C282] as const;
  constructor(readonly p564: C282) {}
}
container.register(C564);
class C565 {
  static inject = [C282] as const;
  constructor(readonly p565: C282) {}
}
container.register(C565);
class C566 {
  static inject = [C283] as const;
  constructor(readonly p566: C283) {}
}
container.register(C566);
class C567 {
  static inject = [C283] as const;
  constructor(readonly p567: C283) {}
}
container.register(C567);
class C568 {
  static inject = [C284] as const;
  constructor(readonly p568: C284) {}
}
container.register(C568);
class C569 {
  static inject = [C284] as const;
  constructor(readonly p569: C284) {}
}
container.register(C569);
class C570 {
  static inject = [C285] as const;
  constructor(readonly p570: C285) {}
}
container.register(C570);
class C571 {
  static inject = [C285] as const;
  constructor(readonly p571: C285) {}
}
container.register(C571);
class C572 {
  static inject = [C286] as const;
  constructor(readonly p572: C286) {}
}
container.register(C572);
class C573 {
  static inject = [C286] as const;
  constructor(readonly p573: C286) {}
}
container.register(C573);
class C574 {
  static inject = [C287] as const;
  constructor(readonly p574: C287) {}
}
container.register(C574);
class C575 {
  static inject = [C287] as const;
  constructor(readonly p575: C287) {}
}
container.register(C575);
class C576 {
  static inject = [C288] as const;
  constructor(readonly p576: C288) {}
}
container.register(C576);
class C577 {
  static inject = [C288] as const;
  constructor(readonly p577: C288) {}
}
container.register(C577);
class C578 {
  static inject = [C289] as const;
  constructor(readonly p578: C289) {}
}
container.register(C578);
class C579 {
  static inject = [C289] as const;
  constructor(readonly p579: C289) {}
}
container.register(C579);
class C580 {
  static inject = [C290] as const;
  constructor(readonly p580: C290) {}
}
container.register(C580);
class C581 {
  static inject = [C290] as const;
  constructor(readonly p581: C290) {}
}
container.register(C581);
class C582 {
  static inject = [C291] as const;
  constructor(readonly p582: C291) {}
}
container.register(C582);
class C583 {
  static inject = [C291] as const;
  constructor(readonly p583: C291) {}
}
container.register(C583);
class C584 {
  static inject = [C292] as const;
  constructor(readonly p584: C292) {}
}
container.register(C584);
class C585 {
  static inject = [C292] as const;
  constructor(readonly p585: C292) {}
}
container.register(C585);
class C586 {
  static inject = [C293] as const;
  constructor(readonly p586: C293) {}
}
container.register(C586);
class C587 {
  static inject = [C293] as const;
  constructor(readonly p587: C293) {}
}
container.register(C587);
class C588 {
  static inject = [C294] as const;
  constructor(readonly p588: C294) {}
}
container.register(C588);
class C589 {
  static inject = [C294] as const;
  constructor(readonly p589: C294) {}
}
container.register(C589);
class C590 {
  static inject = [C295] as const;
  constructor(readonly p590: C295) {}
}
container.register(C590);
class C591 {
  static inject = [C295] as const;
  constructor(readonly p591: C295) {}
}
container.register(C591);
class C592 {
  static inject = [C296] as const;
  constructor(readonly p592: C296) {}
}
container.register(C592);
class C593 {
  static inject = [C296] as const;
  constructor(readonly p593: C296) {}
}
container.register(C593);
class C594 {
  static inject = [C297] as const;
  constructor(readonly p594: C297) {}
}
container.register(C594);
class C595 {
  static inject = [C297] as const;
  constructor(readonly p595: C297) {}
}
container.register(C595);
class C596 {
  static inject = [C298] as const;
  constructor(readonly p596: C298) {}
}
container.register(C596);
class C597 {
  static inject = [C298] as const;
  constructor(readonly p597: C298) {}
}
container.register(C597);
class C598 {
  static inject = [C299] as const;
  constructor(readonly p598: C299) {}
}
container.register(C598);
class C599 {
  static inject = [C299] as const;
  constructor(readonly p599: C299) {}
}
container.register(C599);
class C600 {
  static inject = [C300] as const;
  constructor(readonly p600: C300) {}
}
container.register(C600);
class C601 {
  static inject = [C300] as const;
  constructor(readonly p601: C300) {}
}
container.register(C601);
class C602 {
  static inject = [C301] as const;
  constructor(readonly p602: C301) {}
}
container.register(C602);
class C603 {
  static inject = [C301] as const;
  constructor(readonly p603: C301) {}
}
container.register(C603);
class C604 {
  static inject = [C302] as const;
  constructor(readonly p604: C302) {}
}
container.register(C604);
class C605 {
  static inject = [C302] as const;
  constructor(readonly p605: C302) {}
}
container.register(C605);
class C606 {
  static inject = [C303] as const;
  constructor(readonly p606: C303) {}
}
container.register(C606);
class C607 {
  static inject = [C303] as const;
  constructor(readonly p607: C303) {}
}
container.register(C607);
class C608 {
  static inject = [C304] as const;
  constructor(readonly p608: C304) {}
}
container.register(C608);
class C609 {
  static inject = [C304] as const;
  constructor(readonly p609: C304) {}
}
container.register(C609);
class C610 {
  static inject = [C305] as const;
  constructor(readonly p610: C305) {}
}
container.register(C610);
class C611 {
  static inject = [C305] as const;
  constructor(readonly p611: C305) {}
}
container.register(C611);
class C612 {
  static inject = [C306] as const;
  constructor(readonly p612: C306) {}
}
container.register(C612);
class C613 {
  static inject = [C306] as const;
  constructor(readonly p613: C306) {}
}
container.register(C613);
class C614 {
  static inject = [C307] as const;
  constructor(readonly p614: C307) {}
}
container.register(C614);
class C615 {
  static inject = [C307] as const;
  constructor(readonly p615: C307) {}
}
container.register(C615);
class C616 {
  static inject = [C308] as const;
  constructor(readonly p616: C308) {}
}
container.register(C616);
class C617 {
  static inject = [C308] as const;
  constructor(readonly p617: C308) {}
}
container.register(C617);
class C618 {
  static inject = [C309] as const;
  constructor(readonly p618: C309) {}
}
container.register(C618);
class C619 {
  static inject = [C309] as const;
  constructor(readonly p619: C309) {}
}
container.register(C619);
class C620 {
  static inject = [C310] as const;
  constructor(readonly p620: C310) {}
}
container.register(C620);
class C621 {
  static inject = [C310] as const;
  constructor(readonly p621: C310) {}
}
container.register(C621);
class C622 {
  static inject = [C311] as const;
  constructor(readonly p622: C311) {}
}
container.register(C622);
class C623 {
  static inject = [C311] as const;
  constructor(readonly p623: C311) {}
}
container.register(C623);
class C624 {
  static inject = [C312] as const;
  constructor(readonly p624: C312) {}
}
container.register(C624);
class C625 {
  static inject = [C312] as const;
  constructor(readonly p625: C312) {}
}
container.register(C625);
class C626 {
  static inject = [C313] as const;
  constructor(readonly p626: C313) {}
}
container.register(C626);
class C627 {
  static inject = [C313] as const;
  constructor(readonly p627: C313) {}
}
container.register(C627);
class C628 {
  static inject = [C314] as const;
  constructor(readonly p628: C314) {}
}
container.register(C628);
class C629 {
  static inject = [C314] as const;
  constructor(readonly p629: C314) {}
}
container.register(C629);
class C630 {
  static inject = [C315] as const;
  constructor(readonly p630: C315) {}
}
container.register(C630);
class C631 {
  static inject = [C315] as const;
  constructor(readonly p631: C315) {}
}
container.register(C631);
class C632 {
  static inject = [C316] as const;
  constructor(readonly p632: C316) {}
}
container.register(C632);
class C633 {
  static inject = [C316] as const;
  constructor(readonly p633: C316) {}
}
container.register(C633);
class C634 {
  static inject = [C317] as const;
  constructor(readonly p634: C317) {}
}
container.register(C634);
class C635 {
  static inject = [C317] as const;
  constructor(readonly p635: C317) {}
}
container.register(C635);
class C636 {
  static inject = [C318] as const;
  constructor(readonly p636: C318) {}
}
container.register(C636);
class C637 {
  static inject = [C318] as const;
  constructor(readonly p637: C318) {}
}
container.register(C637);
class C638 {
  static inject = [C319] as const;
  constructor(readonly p638: C319) {}
}
container.register(C638);
class C639 {
  static inject = [C319] as const;
  constructor(readonly p639: C319) {}
}
container.register(C639);
class C640 {
  static inject = [C320] as const;
  constructor(readonly p640: C320) {}
}
container.register(C640);
class C641 {
  static inject = [C320] as const;
  constructor(readonly p641: C320) {}
}
container.register(C641);
class C642 {
  static inject = [C321] as const;
  constructor(readonly p642: C321) {}
}
container.register(C642);
class C643 {
  static inject = [C321] as const;
  constructor(readonly p643: C321) {}
}
container.register(C643);
class C644 {
  static inject = [C322] as const;
  constructor(readonly p644: C322) {}
}
container.register(C644);
class C645 {
  static inject = [C322] as const;
  constructor(readonly p645: C322) {}
}
container.register(C645);
class C646 {
  static inject = [C323] as const;
  constructor(readonly p646: C323) {}
}
container.register(C646);
class C647 {
  static inject = [C323] as const;
  constructor(readonly p647: C323) {}
}
container.register(C647);
class C648 {
  static inject = [C324] as const;
  constructor(readonly p648: C324) {}
}
container.register(C648);
class C649 {
  static inject = [C324] as const;
  constructor(readonly p649: C324) {}
}
container.register(C649);
class C650 {
  static inject = [C325] as const;
  constructor(readonly p650: C325) {}
}
container.register(C650);
class C651 {
  static inject = [C325] as const;
  constructor(readonly p651: C325) {}
}
container.register(C651);
class C652 {
  static inject = [C326] as const;
  constructor(readonly p652: C326) {}
}
container.register(C652);
class C653 {
  static inject = [C326] as const;
  constructor(readonly p653: C326) {}
}
container.register(C653);
class C654 {
  static inject = [C327] as const;
  constructor(readonly p654: C327) {}
}
container.register(C654);
class C655 {
  static inject = [C327] as const;
  constructor(readonly p655: C327) {}
}
container.register(C655);
class C656 {
  static inject = [C328] as const;
  constructor(readonly p656: C328) {}
}
container.register(C656);
class C657 {
  static inject = [C328] as const;
  constructor(readonly p657: C328) {}
}
container.register(C657);
class C658 {
  static inject = [C329] as const;
  constructor(readonly p658: C329) {}
}
container.register(C658);
class C659 {
  static inject = [C329] as const;
  constructor(readonly p659: C329) {}
}
container.register(C659);
class C660 {
  static inject = [C330] as const;
  constructor(readonly p660: C330) {}
}
container.register(C660);
class C661 {
  static inject = [C330] as const;
  constructor(readonly p661: C330) {}
}
container.register(C661);
class C662 {
  static inject = [C331] as const;
  constructor(readonly p662: C331) {}
}
container.register(C662);
class C663 {
  static inject = [C331] as const;
  constructor(readonly p663: C331) {}
}
container.register(C663);
class C664 {
  static inject = [C332] as const;
  constructor(readonly p664: C332) {}
}
container.register(C664);
class C665 {
  static inject = [C332] as const;
  constructor(readonly p665: C332) {}
}
container.register(C665);
class C666 {
  static inject = [C333] as const;
  constructor(readonly p666: C333) {}
}
container.register(C666);
class C667 {
  static inject = [C333] as const;
  constructor(readonly p667: C333) {}
}
container.register(C667);
class C668 {
  static inject = [C334] as const;
  constructor(readonly p668: C334) {}
}
container.register(C668);
class C669 {
  static inject = [C334] as const;
  constructor(readonly p669: C334) {}
}
container.register(C669);
class C670 {
  static inject = [C335] as const;
  constructor(readonly p670: C335) {}
}
container.register(C670);
class C671 {
  static inject = [C335] as const;
  constructor(readonly p671: C335) {}
}
container.register(C671);
class C672 {
  static inject = [C336] as const;
  constructor(readonly p672: C336) {}
}
container.register(C672);
class C673 {
  static inject = [C336] as const;
  constructor(readonly p673: C336) {}
}
container.register(C673);
class C674 {
  static inject = [C337] as const;
  constructor(readonly p674: C337) {}
}
container.register(C674);
class C675 {
  static inject = [C337] as const;
  constructor(readonly p675: C337) {}
}
container.register(C675);
class C676 {
  static inject = [C338] as const;
  constructor(readonly p676: C338) {}
}
container.register(C676);
class C677 {
  static inject = [C338] as const;
  constructor(readonly p677: C338) {}
}
container.register(C677);
class C678 {
  static inject = [C339] as const;
  constructor(readonly p678: C339) {}
}
container.register(C678);
class C679 {
  static inject = [C339] as const;
  constructor(readonly p679: C339) {}
}
container.register(C679);
class C680 {
  static inject = [C340] as const;
  constructor(readonly p680: C340) {}
}
container.register(C680);
class C681 {
  static inject = [C340] as const;
  constructor(readonly p681: C340) {}
}
container.register(C681);
class C682 {
  static inject = [C341] as const;
  constructor(readonly p682: C341) {}
}
container.register(C682);
class C683 {
  static inject = [C341] as const;
  constructor(readonly p683: C341) {}
}
container.register(C683);
class C684 {
  static inject = [C342] as const;
  constructor(readonly p684: C342) {}
}
container.register(C684);
class C685 {
  static inject = [C342] as const;
  constructor(readonly p685: C342) {}
}
container.register(C685);
class C686 {
  static inject = [C343] as const;
  constructor(readonly p686: C343) {}
}
container.register(C686);
class C687 {
  static inject = [C343] as const;
  constructor(readonly p687: C343) {}
}
container.register(C687);
class C688 {
  static inject = [C344] as const;
  constructor(readonly p688: C344) {}
}
container.register(C688);
class C689 {
  static inject = [C344] as const;
  constructor(readonly p689: C344) {}
}
container.register(C689);
class C690 {
  static inject = [C345] as const;
  constructor(readonly p690: C345) {}
}
container.register(C690);
class C691 {
  static inject = [C345] as const;
  constructor(readonly p691: C345) {}
}
container.register(C691);
class C692 {
  static inject = [C346] as const;
  constructor(readonly p692: C346) {}
}
container.register(C692);
class C693 {
  static inject = [C346] as const;
  constructor(readonly p693: C346) {}
}
container.register(C693);
class C694 {
  static inject = [C347] as const;
  constructor(readonly p694: C347) {}
}
container.register(C694);
class C695 {
  static inject = [C347] as const;
  constructor(readonly p695: C347) {}
}
container.register(C695);
class C696 {
  static inject = [C348] as const;
  constructor(readonly p696: C348) {}
}
container.register(C696);
class C697 {
  static inject = [C348] as const;
  constructor(readonly p697: C348) {}
}
container.register(C697);
class C698 {
  static inject = [C349] as const;
  constructor(readonly p698: C349) {}
}
container.register(C698);
class C699 {
  static inject = [C349] as const;
  constructor(readonly p699: C349) {}
}
container.register(C699);
class C700 {
  static inject = [C350] as const;
  constructor(readonly p700: C350) {}
}
container.register(C700);
class C701 {
  static inject = [C350] as const;
  constructor(readonly p701: C350) {}
}
container.register(C701);
class C702 {
  static inject = [C351] as const;
  constructor(readonly p702: C351) {}
}
container.register(C702);
class C703 {
  static inject = [C351] as const;
  constructor(readonly p703: C351) {}
}
container.register(C703);
class C704 {
  static inject = [C352] as const;
  constructor(readonly p704: C352) {}
}
container.register(C704);
class C705 {
  static inject = [C352] as const;
  constructor(readonly p705: C352) {}
}
container.register(C705);
class C706 {
  static inject = [C353] as const;
  constructor(readonly p706: C353) {}
}
container.register(C706);
class C707 {
  static inject = [C353] as const;
  constructor(readonly p707: C353) {}
}
container.register(C707);
class C708 {
  static inject = [C354] as const;
  constructor(readonly p708: C354) {}
}
container.register(C708);
class C709 {
  static inject = [C354] as const;
  constructor(readonly p709: C354) {}
}
container.register(C709);
class C710 {
  static inject = [C355] as const;
  constructor(readonly p710: C355) {}
}
container.register(C710);
class C711 {
  static inject = [C355] as const;
  constructor(readonly p711: C355) {}
}
container.register(C711);
class C712 {
  static inject = [C356] as const;
  constructor(readonly p712: C356) {}
}
container.register(C712);
class C713 {
  static inject = [C356] as const;
  constructor(readonly p713: C356) {}
}
container.register(C713);
class C714 {
  static inject = [C357] as const;
  constructor(readonly p714: C357) {}
}
container.register(C714);
class C715 {
  static inject = [C357] as const;
  constructor(readonly p715: C357) {}
}
container.register(C715);
class C716 {
  static inject = [C358] as const;
  constructor(readonly p716: C358) {}
}
container.register(C716);
class C717 {
  static inject = [C358] as const;
  constructor(readonly p717: C358) {}
}
container.register(C717);
class C718 {
  static inject = [C359] as const;
  constructor(readonly p718: C359) {}
}
container.register(C718);
class C719 {
  static inject = [C359] as const;
  constructor(readonly p719: C359) {}
}
container.register(C719);
class C720 {
  static inject = [C360] as const;
  constructor(readonly p720: C360) {}
}
container.register(C720);
class C721 {
  static inject = [C360] as const;
  constructor(readonly p721: C360) {}
}
container.register(C721);
class C722 {
  static inject = [C361] as const;
  constructor(readonly p722: C361) {}
}
container.register(C722);
class C723 {
  static inject = [C361] as const;
  constructor(readonly p723: C361) {}
}
container.register(C723);
class C724 {
  static inject = [C362] as const;
  constructor(readonly p724: C362) {}
}
container.register(C724);
class C725 {
  static inject = [C362] as const;
  constructor(readonly p725: C362) {}
}
container.register(C725);
class C726 {
  static inject = [C363] as const;
  constructor(readonly p726: C363) {}
}
container.register(C726);
class C727 {
  static inject = [C363] as const;
  constructor(readonly p727: C363) {}
}
container.register(C727);
class C728 {
  static inject = [C364] as const;
  constructor(readonly p728: C364) {}
}
container.register(C728);
class C729 {
  static inject = [C364] as const;
  constructor(readonly p729: C364) {}
}
container.register(C729);
class C730 {
  static inject = [C365] as const;
  constructor(readonly p730: C365) {}
}
container.register(C730);
class C731 {
  static inject = [C365] as const;
  constructor(readonly p731: C365) {}
}
container.register(C731);
class C732 {
  static inject = [C366] as const;
  constructor(readonly p732: C366) {}
}
container.register(C732);
class C733 {
  static inject = [C366] as const;
  constructor(readonly p733: C366) {}
}
container.register(C733);
class C734 {
  static inject = [C367] as const;
  constructor(readonly p734: C367) {}
}
container.register(C734);
class C735 {
  static inject = [C367] as const;
  constructor(readonly p735: C367) {}
}
container.register(C735);
class C736 {
  static inject = [C368] as const;
  constructor(readonly p736: C368) {}
}
container.register(C736);
class C737 {
  static inject = [C368] as const;
  constructor(readonly p737: C368) {}
}
container.register(C737);
class C738 {
  static inject = [C369] as const;
  constructor(readonly p738: C369) {}
}
container.register(C738);
class C739 {
  static inject = [C369] as const;
  constructor(readonly p739: C369) {}
}
container.register(C739);
class C740 {
  static inject = [C370] as const;
  constructor(readonly p740: C370) {}
}
container.register(C740);
class C741 {
  static inject = [C370] as const;
  constructor(readonly p741: C370) {}
}
container.register(C741);
class C742 {
  static inject = [C371] as const;
  constructor(readonly p742: C371) {}
}
container.register(C742);
class C743 {
  static inject = [C371] as const;
  constructor(readonly p743: C371) {}
}
container.register(C743);
class C744 {
  static inject = [C372] as const;
  constructor(readonly p744: C372) {}
}
container.register(C744);
class C745 {
  static inject = [C372] as const;
  constructor(readonly p745: C372) {}
}
container.register(C745);
class C746 {
  static inject = [C373] as const;
  constructor(readonly p746: C373) {}
}
container.register(C746);
class C747 {
  static inject = [C373] as const;
  constructor(readonly p747: C373) {}
}
container.register(C747);
class C748 {
  static inject = [C374] as const;
  constructor(readonly p748: C374) {}
}
container.register(C748);
class C749 {
  static inject = [C374] as const;
  constructor(readonly p749: C374) {}
}
container.register(C749);
class C750 {
  static inject = [C375] as const;
  constructor(readonly p750: C375) {}
}
container.register(C750);
class C751 {
  static inject = [C375] as const;
  constructor(readonly p751: C375) {}
}
container.register(C751);
class C752 {
  static inject = [C376] as const;
  constructor(readonly p752: C376) {}
}
container.register(C752);
class C753 {
  static inject = [C376] as const;
  constructor(readonly p753: C376) {}
}
container.register(C753);
class C754 {
  static inject = [C377] as const;
  constructor(readonly p754: C377) {}
}
container.register(C754);
class C755 {
  static inject = [C377] as const;
  constructor(readonly p755: C377) {}
}
container.register(C755);
class C756 {
  static inject = [C378] as const;
  constructor(readonly p756: C378) {}
}
container.register(C756);
class C757 {
  static inject = [C378] as const;
  constructor(readonly p757: C378) {}
}
container.register(C757);
class C758 {
  static inject = [C379] as const;
  constructor(readonly p758: C379) {}
}
container.register(C758);
class C759 {
  static inject = [C379] as const;
  constructor(readonly p759: C379) {}
}
container.register(C759);
class C760 {
  static inject = [C380] as const;
  constructor(readonly p760: C380) {}
}
container.register(C760);
class C761 {
  static inject = [C380] as const;
  constructor(readonly p761: C380) {}
}
container.register(C761);
class C762 {
  static inject = [C381] as const;
  constructor(readonly p762: C381) {}
}
container.register(C762);
class C763 {
  static inject = [C381] as const;
  constructor(readonly p763: C381) {}
}
container.register(C763);
class C764 {
  static inject = [C382] as const;
  constructor(readonly p764: C382) {}
}
container.register(C764);
class C765 {
  static inject = [C382] as const;
  constructor(readonly p765: C382) {}
}
container.register(C765);
class C766 {
  static inject = [C383] as const;
  constructor(readonly p766: C383) {}
}
container.register(C766);
class C767 {
  static inject = [C383] as const;
  constructor(readonly p767: C383) {}
}
container.register(C767);
class C768 {
  static inject = [C384] as const;
  constructor(readonly p768: C384) {}
}
container.register(C768);
class C769 {
  static inject = [C384] as const;
  constructor(readonly p769: C384) {}
}
container.register(C769);
class C770 {
  static inject = [C385] as const;
  constructor(readonly p770: C385) {}
}
container.register(C770);
class C771 {
  static inject = [C385] as const;
  constructor(readonly p771: C385) {}
}
container.register(C771);
class C772 {
  static inject = [C386] as const;
  constructor(readonly p772: C386) {}
}
container.register(C772);
class C773 {
  static inject = [C386] as const;
  constructor(readonly p773: C386) {}
}
container.register(C773);
class C774 {
  static inject = [C387] as const;
  constructor(readonly p774: C387) {}
}
container.register(C774);
class C775 {
  static inject = [C387] as const;
  constructor(readonly p775: C387) {}
}
container.register(C775);
class C776 {
  static inject = [C388] as const;
  constructor(readonly p776: C388) {}
}
container.register(C776);
class C777 {
  static inject = [C388] as const;
  constructor(readonly p777: C388) {}
}
container.register(C777);
class C778 {
  static inject = [C389] as const;
  constructor(readonly p778: C389) {}
}
container.register(C778);
class C779 {
  static inject = [C389] as const;
  constructor(readonly p779: C389) {}
}
container.register(C779);
class C780 {
  static inject = [C390] as const;
  constructor(readonly p780: C390) {}
}
container.register(C780);
class C781 {
  static inject = [C390] as const;
  constructor(readonly p781: C390) {}
}
container.register(C781);
class C782 {
  static inject = [C391] as const;
  constructor(readonly p782: C391) {}
}
container.register(C782);
class C783 {
  static inject = [C391] as const;
  constructor(readonly p783: C391) {}
}
container.register(C783);
class C784 {
  static inject = [C392] as const;
  constructor(readonly p784: C392) {}
}
container.register(C784);
class C785 {
  static inject = [C392] as const;
  constructor(readonly p785: C392) {}
}
container.register(C785);
class C786 {
  static inject = [C393] as const;
  constructor(readonly p786: C393) {}
}
container.register(C786);
class C787 {
  static inject = [C393] as const;
  constructor(readonly p787: C393) {}
}
container.register(C787);
class C788 {
  static inject = [C394] as const;
  constructor(readonly p788: C394) {}
}
container.register(C788);
class C789 {
  static inject = [C394] as const;
  constructor(readonly p789: C394) {}
}
container.register(C789);
class C790 {
  static inject = [C395] as const;
  constructor(readonly p790: C395) {}
}
container.register(C790);
class C791 {
  static inject = [C395] as const;
  constructor(readonly p791: C395) {}
}
container.register(C791);
class C792 {
  static inject = [C396] as const;
  constructor(readonly p792: C396) {}
}
container.register(C792);
class C793 {
  static inject = [C396] as const;
  constructor(readonly p793: C396) {}
}
container.register(C793);
class C794 {
  static inject = [C397] as const;
  constructor(readonly p794: C397) {}
}
container.register(C794);
class C795 {
  static inject = [C397] as const;
  constructor(readonly p795: C397) {}
}
container.register(C795);
class C796 {
  static inject = [C398] as const;
  constructor(readonly p796: C398) {}
}
container.register(C796);
class C797 {
  static inject = [C398] as const;
  constructor(readonly p797: C398) {}
}
container.register(C797);
class C798 {
  static inject = [C399] as const;
  constructor(readonly p798: C399) {}
}
container.register(C798);
class C799 {
  static inject = [C399] as const;
  constructor(readonly p799: C399) {}
}
container.register(C799);
class C800 {
  static inject = [C400] as const;
  constructor(readonly p800: C400) {}
}
container.register(C800);
class C801 {
  static inject = [C400] as const;
  constructor(readonly p801: C400) {}
}
container.register(C801);
class C802 {
  static inject = [C401] as const;
  constructor(readonly p802: C401) {}
}
container.register(C802);
class C803 {
  static inject = [C401] as const;
  constructor(readonly p803: C401) {}
}
container.register(C803);
class C804 {
  static inject = [C402] as const;
  constructor(readonly p804: C402) {}
}
container.register(C804);
class C805 {
  static inject = [C402] as const;
  constructor(readonly p805: C402) {}
}
container.register(C805);
class C806 {
  static inject = [C403] as const;
  constructor(readonly p806: C403) {}
}
container.register(C806);
class C807 {
  static inject = [C403] as const;
  constructor(readonly p807: C403) {}
}
container.register(C807);
class C808 {
  static inject = [C404] as const;
  constructor(readonly p808: C404) {}
}
container.register(C808);
class C809 {
  static inject = [C404] as const;
  constructor(readonly p809: C404) {}
}
container.register(C809);
class C810 {
  static inject = [C405] as const;
  constructor(readonly p810: C405) {}
}
container.register(C810);
class C811 {
  static inject = [C405] as const;
  constructor(readonly p811: C405) {}
}
container.register(C811);
class C812 {
  static inject = [C406] as const;
  constructor(readonly p812: C406) {}
}
container.register(C812);
class C813 {
  static inject = [C406] as const;
  constructor(readonly p813: C406) {}
}
container.register(C813);
class C814 {
  static inject = [C407] as const;
  constructor(readonly p814: C407) {}
}
container.register(C814);
class C815 {
  static inject = [C407] as const;
  constructor(readonly p815: C407) {}
}
container.register(C815);
class C816 {
  static inject = [C408] as const;
  constructor(readonly p816: C408) {}
}
container.register(C816);
class C817 {
  static inject = [C408] as const;
  constructor(readonly p817: C408) {}
}
container.register(C817);
class C818 {
  static inject = [C409] as const;
  constructor(readonly p818: C409) {}
}
container.register(C818);
class C819 {
  static inject = [C409] as const;
  constructor(readonly p819: C409) {}
}
container.register(C819);
class C820 {
  static inject = [C410] as const;
  constructor(readonly p820: C410) {}
}
container.register(C820);
class C821 {
  static inject = [C410] as const;
  constructor(readonly p821: C410) {}
}
container.register(C821);
class C822 {
  static inject = [C411] as const;
  constructor(readonly p822: C411) {}
}
container.register(C822);
class C823 {
  static inject = [C411] as const;
  constructor(readonly p823: C411) {}
}
container.register(C823);
class C824 {
  static inject = [C412] as const;
  constructor(readonly p824: C412) {}
}
container.register(C824);
class C825 {
  static inject = [C412] as const;
  constructor(readonly p825: C412) {}
}
container.register(C825);
class C826 {
  static inject = [C413] as const;
  constructor(readonly p826: C413) {}
}
container.register(C826);
class C827 {
  static inject = [C413] as const;
  constructor(readonly p827: C413) {}
}
container.register(C827);
class C828 {
  static inject = [C414] as const;
  constructor(readonly p828: C414) {}
}
container.register(C828);
class C829 {
  static inject = [C414] as const;
  constructor(readonly p829: C414) {}
}
container.register(C829);
class C830 {
  static inject = [C415] as const;
  constructor(readonly p830: C415) {}
}
container.register(C830);
class C831 {
  static inject = [C415] as const;
  constructor(readonly p831: C415) {}
}
container.register(C831);
class C832 {
  static inject = [C416] as const;
  constructor(readonly p832: C416) {}
}
container.register(C832);
class C833 {
  static inject = [C416] as const;
  constructor(readonly p833: C416) {}
}
container.register(C833);
class C834 {
  static inject = [C417] as const;
  constructor(readonly p834: C417) {}
}
container.register(C834);
class C835 {
  static inject = [C417] as const;
  constructor(readonly p835: C417) {}
}
container.register(C835);
class C836 {
  static inject = [C418] as const;
  constructor(readonly p836: C418) {}
}
container.register(C836);
class C837 {
  static inject = [C418] as const;
  constructor(readonly p837: C418) {}
}
container.register(C837);
class C838 {
  static inject = [C419] as const;
  constructor(readonly p838: C419) {}
}
container.register(C838);
class C839 {
  static inject = [C419] as const;
  constructor(readonly p839: C419) {}
}
container.register(C839);
class C840 {
  static inject = [C420] as const;
  constructor(readonly p840: C420) {}
}
container.register(C840);
class C841 {
  static inject = [C420] as const;
  constructor(readonly p841: C420) {}
}
container.register(C841);
class C842 {
  static inject = [C421] as const;
  constructor(readonly p842: C421) {}
}
container.register(C842);
class C843 {
  static inject = [C421] as const;
  constructor(readonly p843: C421) {}
}
container.register(C843);
class C844 {
  static inject = [C422] as const;
  constructor(readonly p844: C422) {}
}
container.register(C844);
class C845 {
  static inject = [C422] as const;
  constructor(readonly p845: C422) {}
}
container.register(C845);
class C846 {
  static inject = [C423] as const;
  constructor(readonly p846: C423) {}
}
container.register(C846);
class C847 {
  static inject = [C423] as const;
  constructor(readonly p847: C423) {}
}
container.register(C847);
class C848 {
  static inject = [C424] as const;
  constructor(readonly p848: C424) {}
}
container.register(C848);
class C849 {
  static inject = [C424] as const;
  constructor(readonly p849: C424) {}
}
container.register(C849);
class C850 {
  static inject = [C425] as const;
  constructor(readonly p850: C425) {}
}
container.register(C850);
class C851 {
  static inject = [C425] as const;
  constructor(readonly p851: C425) {}
}
container.register(C851);
class C852 {
  static inject = [C426] as const;
  constructor(readonly p852: C426) {}
}
container.register(C852);
class C853 {
  static inject = [C426] as const;
  constructor(readonly p853: C426) {}
}
container.register(C853);
class C854 {
  static inject = [C427] as const;
  constructor(readonly p854: C427) {}
}
container.register(C854);
class C855 {
  static inject = [C427] as const;
  constructor(readonly p855: C427) {}
}
container.register(C855);
class C856 {
  static inject = [C428] as const;
  constructor(readonly p856: C428) {}
}
container.register(C856);
class C857 {
  static inject = [C428] as const;
  constructor(readonly p857: C428) {}
}
container.register(C857);
class C858 {
  static inject = [C429] as const;
  constructor(readonly p858: C429) {}
}
container.register(C858);
class C859 {
  static inject = [C429] as const;
  constructor(readonly p859: C429) {}
}
container.register(C859);
class C860 {
  static inject = [C430] as const;
  constructor(readonly p860: C430) {}
}
container.register(C860);
class C861 {
  static inject = [C430] as const;
  constructor(readonly p861: C430) {}
}
container.register(C861);
class C862 {
  static inject = [C431] as const;
  constructor(readonly p862: C431) {}
}
container.register(C862);
class C863 {
  static inject = [C431] as const;
  constructor(readonly p863: C431) {}
}
container.register(C863);
class C864 {
  static inject = [C432] as const;
  constructor(readonly p864: C432) {}
}
container.register(C864);
class C865 {
  static inject = [C432] as const;
  constructor(readonly p865: C432) {}
}
container.register(C865);
class C866 {
  static inject = [C433] as const;
  constructor(readonly p866: C433) {}
}
container.register(C866);
class C867 {
  static inject = [C433] as const;
  constructor(readonly p867: C433) {}
}
container.register(C867);
class C868 {
  static inject = [C434] as const;
  constructor(readonly p868: C434) {}
}
container.register(C868);
class C869 {
  static inject = [C434] as const;
  constructor(readonly p869: C434) {}
}
container.register(C869);
class C870 {
  static inject = [C435] as const;
  constructor(readonly p870: C435) {}
}
container.register(C870);
class C871 {
  static inject = [C435] as const;
  constructor(readonly p871: C435) {}
}
container.register(C871);
class C872 {
  static inject = [C436] as const;
  constructor(readonly p872: C436) {}
}
container.register(C872);
class C873 {
  static inject = [C436] as const;
  constructor(readonly p873: C436) {}
}
container.register(C873);
class C874 {
  static inject = [C437] as const;
  constructor(readonly p874: C437) {}
}
container.register(C874);
class C875 {
  static inject = [C437] as const;
  constructor(readonly p875: C437) {}
}
container.register(C875);
class C876 {
  static inject = [C438] as const;
  constructor(readonly p876: C438) {}
}
container.register(C876);
class C877 {
  static inject = [C438] as const;
  constructor(readonly p877: C438) {}
}
container.register(C877);
class C878 {
  static inject = [C439] as const;
  constructor(readonly p878: C439) {}
}
container.register(C878);
class C879 {
  static inject = [C439] as const;
  constructor(readonly p879: C439) {}
}
container.register(C879);
class C880 {
  static inject = [C440] as const;
  constructor(readonly p880: C440) {}
}
container.register(C880);
class C881 {
  static inject = [C440] as const;
  constructor(readonly p881: C440) {}
}
container.register(C881);
class C882 {
  static inject = [C441] as const;
  constructor(readonly p882: C441) {}
}
container.register(C882);
class C883 {
  static inject = [C441] as const;
  constructor(readonly p883: C441) {}
}
container.register(C883);
class C884 {
  static inject = [C442] as const;
  constructor(readonly p884: C442) {}
}
container.register(C884);
class C885 {
  static inject = [C442] as const;
  constructor(readonly p885: C442) {}
}
container.register(C885);
class C886 {
  static inject = [C443] as const;
  constructor(readonly p886: C443) {}
}
container.register(C886);
class C887 {
  static inject = [C443] as const;
  constructor(readonly p887: C443) {}
}
container.register(C887);
class C888 {
  static inject = [C444] as const;
  constructor(readonly p888: C444) {}
}
container.register(C888);
class C889 {
  static inject = [C444] as const;
  constructor(readonly p889: C444) {}
}
container.register(C889);
class C890 {
  static inject = [C445] as const;
  constructor(readonly p890: C445) {}
}
container.register(C890);
class C891 {
  static inject = [C445] as const;
  constructor(readonly p891: C445) {}
}
container.register(C891);
class C892 {
  static inject = [C446] as const;
  constructor(readonly p892: C446) {}
}
container.register(C892);
class C893 {
  static inject = [C446] as const;
  constructor(readonly p893: C446) {}
}
container.register(C893);
class C894 {
  static inject = [C447] as const;
  constructor(readonly p894: C447) {}
}
container.register(C894);
class C895 {
  static inject = [C447] as const;
  constructor(readonly p895: C447) {}
}
container.register(C895);
class C896 {
  static inject = [C448] as const;
  constructor(readonly p896: C448) {}
}
container.register(C896);
class C897 {
  static inject = [C448] as const;
  constructor(readonly p897: C448) {}
}
container.register(C897);
class C898 {
  static inject = [C449] as const;
  constructor(readonly p898: C449) {}
}
container.register(C898);
class C899 {
  static inject = [C449] as const;
  constructor(readonly p899: C449) {}
}
container.register(C899);
class C900 {
  static inject = [C450] as const;
  constructor(readonly p900: C450) {}
}
container.register(C900);
class C901 {
  static inject = [C450] as const;
  constructor(readonly p901: C450) {}
}
container.register(C901);
class C902 {
  static inject = [C451] as const;
  constructor(readonly p902: C451) {}
}
container.register(C902);
class C903 {
  static inject = [C451] as const;
  constructor(readonly p903: C451) {}
}
container.register(C903);
class C904 {
  static inject = [C452] as const;
  constructor(readonly p904: C452) {}
}
container.register(C904);
class C905 {
  static inject = [C452] as const;
  constructor(readonly p905: C452) {}
}
container.register(C905);
class C906 {
  static inject = [C453] as const;
  constructor(readonly p906: C453) {}
}
container.register(C906);
class C907 {
  static inject = [C453] as const;
  constructor(readonly p907: C453) {}
}
container.register(C907);
class C908 {
  static inject = [C454] as const;
  constructor(readonly p908: C454) {}
}
container.register(C908);
class C909 {
  static inject = [C454] as const;
  constructor(readonly p909: C454) {}
}
container.register(C909);
class C910 {
  static inject = [C455] as const;
  constructor(readonly p910: C455) {}
}
container.register(C910);
class C911 {
  static inject = [C455] as const;
  constructor(readonly p911: C455) {}
}
container.register(C911);
class C912 {
  static inject = [C456] as const;
  constructor(readonly p912: C456) {}
}
container.register(C912);
class C913 {
  static inject = [C456] as const;
  constructor(readonly p913: C456) {}
}
container.register(C913);
class C914 {
  static inject = [C457] as const;
  constructor(readonly p914: C457) {}
}
container.register(C914);
class C915 {
  static inject = [C457] as const;
  constructor(readonly p915: C457) {}
}
container.register(C915);
class C916 {
  static inject = [C458] as const;
  constructor(readonly p916: C458) {}
}
container.register(C916);
class C917 {
  static inject = [C458] as const;
  constructor(readonly p917: C458) {}
}
container.register(C917);
class C918 {
  static inject = [C459] as const;
  constructor(readonly p918: C459) {}
}
container.register(C918);
class C919 {
  static inject = [C459] as const;
  constructor(readonly p919: C459) {}
}
container.register(C919);
class C920 {
  static inject = [C460] as const;
  constructor(readonly p920: C460) {}
}
container.register(C920);
class C921 {
  static inject = [C460] as const;
  constructor(readonly p921: C460) {}
}
container.register(C921);
class C922 {
  static inject = [C461] as const;
  constructor(readonly p922: C461) {}
}
container.register(C922);
class C923 {
  static inject = [C461] as const;
  constructor(readonly p923: C461) {}
}
container.register(C923);
class C924 {
  static inject = [C462] as const;
  constructor(readonly p924: C462) {}
}
container.register(C924);
class C925 {
  static inject = [C462] as const;
  constructor(readonly p925: C462) {}
}
container.register(C925);
class C926 {
  static inject = [C463] as const;
  constructor(readonly p926: C463) {}
}
container.register(C926);
class C927 {
  static inject = [C463] as const;
  constructor(readonly p927: C463) {}
}
container.register(C927);
class C928 {
  static inject = [C464] as const;
  constructor(readonly p928: C464) {}
}
container.register(C928);
class C929 {
  static inject = [C464] as const;
  constructor(readonly p929: C464) {}
}
container.register(C929);
class C930 {
  static inject = [C465] as const;
  constructor(readonly p930: C465) {}
}
container.register(C930);
class C931 {
  static inject = [C465] as const;
  constructor(readonly p931: C465) {}
}
container.register(C931);
class C932 {
  static inject = [C466] as const;
  constructor(readonly p932: C466) {}
}
container.register(C932);
class C933 {
  static inject = [C466] as const;
  constructor(readonly p933: C466) {}
}
container.register(C933);
class C934 {
  static inject = [C467] as const;
  constructor(readonly p934: C467) {}
}
container.register(C934);
class C935 {
  static inject = [C467] as const;
  constructor(readonly p935: C467) {}
}
container.register(C935);
class C936 {
  static inject = [C468] as const;
  constructor(readonly p936: C468) {}
}
container.register(C936);
class C937 {
  static inject = [C468] as const;
  constructor(readonly p937: C468) {}
}
container.register(C937);
class C938 {
  static inject = [C469] as const;
  constructor(readonly p938: C469) {}
}
container.register(C938);
class C939 {
  static inject = [C469] as const;
  constructor(readonly p939: C469) {}
}
container.register(C939);
class C940 {
  static inject = [C470] as const;
  constructor(readonly p940: C470) {}
}
container.register(C940);
class C941 {
  static inject = [C470] as const;
  constructor(readonly p941: C470) {}
}
container.register(C941);
class C942 {
  static inject = [C471] as const;
  constructor(readonly p942: C471) {}
}
container.register(C942);
class C943 {
  static inject = [C471] as const;
  constructor(readonly p943: C471) {}
}
container.register(C943);
class C944 {
  static inject = [C472] as const;
  constructor(readonly p944: C472) {}
}
container.register(C944);
class C945 {
  static inject = [C472] as const;
  constructor(readonly p945: C472) {}
}
container.register(C945);
class C946 {
  static inject = [C473] as const;
  constructor(readonly p946: C473) {}
}
container.register(C946);
class C947 {
  static inject = [C473] as const;
  constructor(readonly p947: C473) {}
}
container.register(C947);
class C948 {
  static inject = [C474] as const;
  constructor(readonly p948: C474) {}
}
container.register(C948);
class C949 {
  static inject = [C474] as const;
  constructor(readonly p949: C474) {}
}
container.register(C949);
class C950 {
  static inject = [C475] as const;
  constructor(readonly p950: C475) {}
}
container.register(C950);
class C951 {
  static inject = [C475] as const;
  constructor(readonly p951: C475) {}
}
container.register(C951);
class C952 {
  static inject = [C476] as const;
  constructor(readonly p952: C476) {}
}
container.register(C952);
class C953 {
  static inject = [C476] as const;
  constructor(readonly p953: C476) {}
}
container.register(C953);
class C954 {
  static inject = [C477] as const;
  constructor(readonly p954: C477) {}
}
container.register(C954);
class C955 {
  static inject = [C477] as const;
  constructor(readonly p955: C477) {}
}
container.register(C955);
class C956 {
  static inject = [C478] as const;
  constructor(readonly p956: C478) {}
}
container.register(C956);
class C957 {
  static inject = [C478] as const;
  constructor(readonly p957: C478) {}
}
container.register(C957);
class C958 {
  static inject = [C479] as const;
  constructor(readonly p958: C479) {}
}
container.register(C958);
class C959 {
  static inject = [C479] as const;
  constructor(readonly p959: C479) {}
}
container.register(C959);
class C960 {
  static inject = [C480] as const;
  constructor(readonly p960: C480) {}
}
container.register(C960);
class C961 {
  static inject = [C480] as const;
  constructor(readonly p961: C480) {}
}
container.register(C961);
class C962 {
  static inject = [C481] as const;
  constructor(readonly p962: C481) {}
}
container.register(C962);
class C963 {
  static inject = [C481] as const;
  constructor(readonly p963: C481) {}
}
container.register(C963);
class C964 {
  static inject = [C482] as const;
  constructor(readonly p964: C482) {}
}
container.register(C964);
class C965 {
  static inject = [C482] as const;
  constructor(readonly p965: C482) {}
}
container.register(C965);
class C966 {
  static inject = [C483] as const;
  constructor(readonly p966: C483) {}
}
container.register(C966);
class C967 {
  static inject = [C483] as const;
  constructor(readonly p967: C483) {}
}
container.register(C967);
class C968 {
  static inject = [C484] as const;
  constructor(readonly p968: C484) {}
}
container.register(C968);
class C969 {
  static inject = [C484] as const;
  constructor(readonly p969: C484) {}
}
container.register(C969);
class C970 {
  static inject = [C485] as const;
  constructor(readonly p970: C485) {}
}
container.register(C970);
class C971 {
  static inject = [C485] as const;
  constructor(readonly p971: C485) {}
}
container.register(C971);
class C972 {
  static inject = [C486] as const;
  constructor(readonly p972: C486) {}
}
container.register(C972);
class C973 {
  static inject = [C486] as const;
  constructor(readonly p973: C486) {}
}
container.register(C973);
class C974 {
  static inject = [C487] as const;
  constructor(readonly p974: C487) {}
}
container.register(C974);
class C975 {
  static inject = [C487] as const;
  constructor(readonly p975: C487) {}
}
container.register(C975);
class C976 {
  static inject = [C488] as const;
  constructor(readonly p976: C488) {}
}
container.register(C976);
class C977 {
  static inject = [C488] as const;
  constructor(readonly p977: C488) {}
}
container.register(C977);
class C978 {
  static inject = [C489] as const;
  constructor(readonly p978: C489) {}
}
container.register(C978);
class C979 {
  static inject = [C489] as const;
  constructor(readonly p979: C489) {}
}
container.register(C979);
class C980 {
  static inject = [C490] as const;
  constructor(readonly p980: C490) {}
}
container.register(C980);
class C981 {
  static inject = [C490] as const;
  constructor(readonly p981: C490) {}
}
container.register(C981);
class C982 {
  static inject = [C491] as const;
  constructor(readonly p982: C491) {}
}
container.register(C982);
class C983 {
  static inject = [C491] as const;
  constructor(readonly p983: C491) {}
}
container.register(C983);
class C984 {
  static inject = [C492] as const;
  constructor(readonly p984: C492) {}
}
container.register(C984);
class C985 {
  static inject = [C492] as const;
  constructor(readonly p985: C492) {}
}
container.register(C985);
class C986 {
  static inject = [C493] as const;
  constructor(readonly p986: C493) {}
}
container.register(C986);
class C987 {
  static inject = [C493] as const;
  constructor(readonly p987: C493) {}
}
container.register(C987);
class C988 {
  static inject = [C494] as const;
  constructor(readonly p988: C494) {}
}
container.register(C988);
class C989 {
  static inject = [C494] as const;
  constructor(readonly p989: C494) {}
}
container.register(C989);
class C990 {
  static inject = [C495] as const;
  constructor(readonly p990: C495) {}
}
container.register(C990);
class C991 {
  static inject = [C495] as const;
  constructor(readonly p991: C495) {}
}
container.register(C991);
class C992 {
  static inject = [C496] as const;
  constructor(readonly p992: C496) {}
}
container.register(C992);
class C993 {
  static inject = [C496] as const;
  constructor(readonly p993: C496) {}
}
container.register(C993);
class C994 {
  static inject = [C497] as const;
  constructor(readonly p994: C497) {}
}
container.register(C994);
class C995 {
  static inject = [C497] as const;
  constructor(readonly p995: C497) {}
}
container.register(C995);
class C996 {
  static inject = [C498] as const;
  constructor(readonly p996: C498) {}
}
container.register(C996);
class C997 {
  static inject = [C498] as const;
  constructor(readonly p997: C498) {}
}
container.register(C997);
class C998 {
  static inject = [C499] as const;
  constructor(readonly p998: C499) {}
}
container.register(C998);
class C999 {
  static inject = [C499] as const;
  constructor(readonly p999: C499) {}
}
container.register(C999);
class C1000 {
  static inject = [C500] as const;
  constructor(readonly p1000: C500) {}
}
container.register(C1000);
